using PuppeteerSharp;
using Tpsc.Host.Tests.Harness;

namespace Tpsc.Host.Tests.Reports;

/// <summary>The system's Chromium, headless, started by the first test of a class that needs it.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IBrowser? _browser;

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _browser is null ? Task.CompletedTask : _browser.DisposeAsync().AsTask();

    internal async Task<IPage> NewPage()
    {
        _browser ??= await Puppeteer.LaunchAsync(new()
        {
            ExecutablePath = ExternalTool.Find("chromium", "chromium-browser", "google-chrome"),
            Timeout = 120_000,
            DefaultViewport = new() { Width = 1200, Height = 800 },

            // Chromium refuses to start as root with its sandbox on.
            Args = ["--disable-gpu", "--disable-quic", "--disable-component-update", .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>()],
        });
        return await _browser.NewPageAsync();
    }
}
