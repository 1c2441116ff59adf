using System.Collections.Immutable;
using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;
using Tpsc.Actors.Journal;
using Tpsc.Actors.Wire;

namespace Tpsc.Actors.Runtime;

/// <summary>Gives Akka the codecs of events and of messages between machines. A manifest is a name from a fixed list, never a type's.</summary>
internal sealed class SweepSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    // Akka reserves the ids up to 40. Membership needs these two: the cluster's messages, and the envelope they travel in.
    private const int LastAkkaId = 40, ClusterId = 5, EnvelopeId = 6;

    /// <summary>Registers this serializer, and disables every one of Akka's that could construct a type named by its input.</summary>
    public static SerializationSetup Setup { get; } = SerializationSetup.Create(system =>
    [
        SerializerDetails.Create("tpsc", new SweepSerializer(system), [typeof(SweepEvent), typeof(IWireMessage)]),
        .. Enumerable.Range(1, LastAkkaId)
            .Where(id => id is not (ClusterId or EnvelopeId))
            .Select(id => SerializerDetails.Create($"shut-{id}", new RefusingSerializer(system, id), ImmutableHashSet<Type>.Empty)),
    ]);

    public override int Identifier => EventCodec.SerializerId;

    public override string Manifest(object o) =>
        o is SweepEvent happened ? EventCodec.ManifestOf(happened) : WireCodec.ManifestOf((IWireMessage)o);

    public override byte[] ToBinary(object obj) =>
        obj is SweepEvent happened ? EventCodec.Encode(happened) : WireCodec.Encode((IWireMessage)obj);

    public override object FromBinary(byte[] bytes, string manifest)
    {
        try
        {
            return WireCodec.Knows(manifest)
                ? WireCodec.Decode(manifest, bytes)
                : EventCodec.Decode(manifest, bytes) ?? throw new InvalidDataException("a damaged event");
        }
        catch (InvalidDataException e)
        {
            // On this exception Akka drops the one message; on others, the connection.
            throw new SerializationException($"Received {e.Message}.", e);
        }
    }
}

/// <summary>Takes the place of one of Akka's serializers, and refuses everything.</summary>
internal sealed class RefusingSerializer(ExtendedActorSystem system, int id) : SerializerWithStringManifest(system)
{
    private const int JsonId = 1;

    /// <summary>Akka calls this in place of its JSON serializer's constructor, which is slow to load.</summary>
    public RefusingSerializer(ExtendedActorSystem system, Akka.Configuration.Config _)
        : this(system, JsonId)
    {
    }

    public override int Identifier => id;

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) => throw new SerializationException($"{obj.GetType().Name} has no codec.");

    public override object FromBinary(byte[] bytes, string manifest) => throw new SerializationException($"The serializer {id} is not in use.");
}
