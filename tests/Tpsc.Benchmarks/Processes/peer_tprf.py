"""Runs TRIQS/tprf's RPA with Hund's coupling on a spec file of one planar atom, and prints one line of JSON.

It uses tprf's compact (DLR) frequency meshes, which are its quickest. With --even after the file, it drops the
part of the pair amplitude F that is odd in frequency, as tpsc does.
"""
import json
import sys
import time
from typing import Any, Callable

import numpy as np
from scipy.optimize import brentq
from scipy.special import expit
from triqs.gf import Gf, MeshDLRImFreq, MeshImFreq, MeshProduct
from triqs_tprf import lattice
from triqs_tprf.eliashberg import solve_eliashberg
from triqs_tprf.lattice_utils import imtime_bubble_chi0_wk
from triqs_tprf.rpa_tensor import kanamori_charge_and_spin_quartic_interaction_tensors
from triqs_tprf.tight_binding import TBLattice

with open(sys.argv[1]) as file:
    spec = json.load(file)
nk, U, J, T, size = spec["nk"], spec["U"], spec["J"], spec["T"], len(spec["atoms"][0])

hoppings: dict[tuple[int, int], Any] = {}
for x, y, _, a, b, energy in spec["hoppings"]:
    hoppings.setdefault((x, y), np.zeros((size, size)))[a - 1, b - 1] = energy
    hoppings.setdefault((-x, -y), np.zeros((size, size)))[b - 1, a - 1] = energy
model = TBLattice(units=[(1, 0, 0), (0, 1, 0)], hoppings=hoppings, orbital_positions=[(0, 0, 0)] * size)

start = time.process_time()
h = model.fourier(model.get_kmesh((nk, nk, 1)))
levels = np.linalg.eigvalsh(h.data)
mu = brentq(lambda mu: 2 * expit((mu - levels) / T).mean() - spec["n"], levels.min() - 1, levels.max() + 1, xtol=1e-14)
# The accuracy is our default one. For a gap with an on-site part, tprf's eigenvalue errs by about
# 2e-4 bandwidths / cutoff, so the gap equation needs a far wider basis than the bubble does.
cutoff = (64 if spec.get("pairing") else 1.2) * np.ptp(levels)
green = lattice.lattice_dyson_g0_wk(mu, h, MeshDLRImFreq(1 / T, "Fermion", cutoff, 1e-8))
bubble = imtime_bubble_chi0_wk(green, nw=2, verbose=False)
u_charge, u_spin = kanamori_charge_and_spin_quartic_interaction_tensors(size, U, U - 2 * J, J, J)


def on_nodes(step: Callable[[Gf, Any], Gf], chi: Gf, vertex: Any) -> Gf:
    """A step that tprf has only for consecutive frequencies. It treats each alone, so DLR nodes can stand in."""
    nodes = len(chi.mesh[0])
    mesh = MeshProduct(MeshImFreq(1 / T, "Boson", nodes // 2 + 1), h.mesh)
    consecutive = Gf(mesh=mesh, target_shape=chi.target_shape)
    consecutive.data[:nodes] = chi.data
    result = chi.copy()
    result.data[:] = step(consecutive, vertex).data[:nodes]
    return result


def static(chi: Gf) -> Any:
    """The matrices over pairs of orbitals at zero frequency, for both spins."""
    zero = [frequency.value.index for frequency in chi.mesh[0]].index(0)
    return 2 * chi.data[zero].transpose(0, 1, 2, 4, 3).reshape(-1, size * size, size * size)


def uniform(chi: Gf) -> float:
    return float(static(chi)[0, ::size + 1, ::size + 1].sum().real / size)


def leading(parity: int, of_spin: float, of_charge: float) -> float:
    """The largest eigenvalue among the gaps that are even in frequency and have this parity."""
    vertex = phi_spin.copy()
    vertex.data[:] = np.conj(of_spin * phi_spin.data + of_charge * phi_charge.data).transpose(0, 1, 4, 3, 2, 5)
    constant = Gf(mesh=h.mesh, target_shape=vertex.target_shape)
    constant.data[:] = (parity * u_charge + (2 + parity) * u_spin) / 2
    vertex.data[:] += constant.data
    opposite = [(-x % nk) * nk + (-y % nk) for x in range(nk) for y in range(nk)]

    # The nodes are not symmetric in frequency, so a gap's mirror image comes from a fit to poles and a constant.
    nodes = np.array([complex(frequency.value) for frequency in green.mesh[0]])
    poles = cutoff * np.linspace(-1, 1, 401) ** 3
    here, mirrored = (np.column_stack([1 / np.subtract.outer(z, poles), np.ones(len(z))]) for z in (nodes, -nodes))
    reflection = np.linalg.lstsq(here.T, mirrored.T, rcond=1e-10)[0].T
    g, g_mirrored = green.data, green.data.conj().swapaxes(2, 3)
    inverse, inverse_mirrored = np.linalg.inv(g), np.linalg.inv(g_mirrored)

    def symmetrize(gap: Gf) -> Gf:
        gap.data[:] = (gap.data + np.tensordot(reflection, gap.data, 1)) / 2
        gap.data[:] = (gap.data + parity * gap.data[:, opposite].transpose(0, 1, 3, 2)) / 2
        if "--even" in sys.argv:
            # The gap whose F = G(-w) gap G(w) is the even part of this one's.
            gap.data[:] = (gap.data + inverse_mirrored @ g @ gap.data @ g_mirrored @ inverse) / 2
        return gap

    return float(solve_eliashberg(vertex, green, None, constant, tol=1e-6, symmetrize_fct=symmetrize, k=1)[0][0])


spin, charge = on_nodes(lattice.solve_rpa_PH, bubble, u_spin), on_nodes(lattice.solve_rpa_PH, bubble, -u_charge)
results = {"mu0": mu, "chi_sp_Q": np.linalg.eigvalsh(static(spin)).max()}
results |= {"chi_sp_0": uniform(spin), "chi_ch_0": uniform(charge)}
if spec.get("pairing"):
    phi_spin = on_nodes(lattice.construct_phi_wk, spin, u_spin)
    phi_charge = on_nodes(lattice.construct_phi_wk, charge, u_charge)
    results |= {"lambda_singlet": leading(1, 3, -1), "lambda_triplet": leading(-1, -1, -1)}
print(json.dumps({"seconds": time.process_time() - start} | results))
