using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;

namespace PluginSpectra.EndToEnd.Tests;

/// <summary>Headless Chromium, with no network.</summary>
internal static class Browser
{
    public static ChromeDriver Open(string page, int width = 1300)
    {
        var options = new ChromeOptions { BinaryLocation = Needs.Program("chromium") };
        options.AddArguments(
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
            $"--window-size={width},1000");
        if (Environment.IsPrivilegedProcess)
        {
            options.AddArgument("--no-sandbox");
        }

        options.SetLoggingPreference(LogType.Browser, LogLevel.All);
        var service = ChromeDriverService.CreateDefaultService(Needs.Program("chromedriver"));
        var browser = new ChromeDriver(service, options);
        browser.Navigate().GoToUrl(new Uri(page));
        return browser;
    }
}
