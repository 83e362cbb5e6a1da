using System.Xml.Linq;
using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;

namespace PluginSpectra.EndToEnd.Tests;

public sealed class PageTests : Workspace
{
    private const string Markup = "</script><b>|=1+1^{x}";

    public PageTests()
    {
        UseFixtures();
        Write("study.toml", $$"""
            title = "{{Markup}}"
            methods = ["plain:shift=0.3", "classical:tolerance=0.05", "hostile:say={{Markup}}", "hostile:say=fail"]
            cases = { lambda = [0.01, 1], temperature = [1, 2] }
            figures = [{ name = "../{{Markup}}", methods = ["exact"], labels = ["{{Markup}}"] }]
            # ``` {{Markup}}
            """);
        Tool("run study.toml").Expect(0);
    }

    [Fact]
    public void Users_text_stays_text_in_every_file()
    {
        Assert.StartsWith("'=1+1 | </script>", Scores().First(row => row["status"] == "declined")["reason"]);
        Assert.StartsWith("\"'=1+1", File.ReadAllText(Directory.GetFiles(PathOf("results/tables"), "*hostile*")[0]));
        Assert.All(["lambda1_T1_gamma0.06_w1", "error-against-time"], figure =>
            Assert.Contains(XDocument.Load(PathOf($"results/figures/{figure}.svg")).Descendants(), element => element.Value == $"hostile:say={Markup}"));

        string[] markdown = Read("results/report.md").Split("\n````\n");
        Assert.Equal(3, markdown.Length);
        Assert.DoesNotContain("<", markdown[0]);
        Assert.Contains(@"hostile:say=&lt;/script&gt;&lt;b&gt;\|=1+1^{x}", markdown[0]);
        Assert.Contains("best-method-map1.svg", markdown[0]);
    }

    [Fact]
    public void Report_rebuilds_every_file_without_the_plugins()
    {
        Dictionary<string, string> Derived() => Directory.GetFiles(PathOf("results"), "*", SearchOption.AllDirectories).ToDictionary(file => file, File.ReadAllText);
        var before = Derived();
        Array.ForEach(["figures", "spectra", "tables"], folder => Directory.Delete(PathOf($"results/{folder}"), recursive: true));
        Array.ForEach(["report.html", "report.md", "scores.csv"], file => File.Delete(PathOf($"results/{file}")));
        Variables["PLUGINSPECTRA_PLUGINS"] = "";
        Tool("report results").Expect(0);
        Assert.Equal(before, Derived());
    }

    [SkippableFact]
    public void The_page_works_alone_in_a_browser()
    {
        File.Move(PathOf("results/report.html"), PathOf("alone.html"));
        using ChromeDriver browser = Browser();
        T Script<T>(string code) => (T)browser.ExecuteScript($"const plot = document.getElementById('spectra'); {code}")!;
        browser.Navigate().GoToUrl(new Uri(PathOf("alone.html")));

        Assert.Equal(Markup, browser.Title);
        Assert.Equal("Best method", browser.FindElement(By.TagName("h2")).Text);
        Assert.Contains($"hostile:say={Markup}", browser.FindElements(By.CssSelector("#spectra .legendtext")).Select(name => name.Text));
        Assert.Empty(browser.FindElements(By.CssSelector("main b, img[src=x]")));
        Assert.True(Script<bool>("return document.images.length == 3 && [...document.images].every(image => image.naturalWidth > 0);"));
        Assert.True(Script<bool>("return plot.data.some(trace => trace.fill) && plot.data.some(trace => trace.yaxis == 'y2');"));
        Assert.Equal(0, Script<long>("return performance.getEntriesByType('resource').length;"));

        browser.FindElement(By.CssSelector("#scale option[value=linear]")).Click();
        browser.FindElement(By.CssSelector("#case option:last-child")).Click();
        Assert.Equal("linear", Script<string>("return plot.layout.yaxis.type;"));
        double[] stored = Rho(Read($"results/{Scores().Last(row => row["method"].StartsWith("plain", StringComparison.Ordinal))["spectrum"]}"));
        Assert.Equal(stored[60], Script<double>("return plot.data.find(trace => trace.name == 'plain:shift=0.3').y[60];"), 1e-6 * stored[60]);

        const string Span = "return plot.layout.xaxis.range[1] - plot.layout.xaxis.range[0];";
        double before = Script<double>(Span);
        IWebElement area = browser.FindElement(By.CssSelector("#spectra .nsewdrag"));
        Script<object>("plot.scrollIntoView();");
        new OpenQA.Selenium.Interactions.Actions(browser).MoveToElement(area).ClickAndHold().MoveByOffset(60, 40).MoveByOffset(60, 40).Release().Perform();
        Running.Until(() => Script<double>(Span) < before / 2, "the plot has zoomed");

        IWebElement table = browser.FindElement(By.XPath("//table[.//th[.='transport']]"));
        table.FindElement(By.XPath(".//th[.='l1']")).Click();
        double[] sorted = [.. table.FindElements(By.CssSelector("td:nth-child(8)[data-value]")).Select(cell => double.Parse(cell.GetDomAttribute("data-value")!))];
        Assert.Equal(Scores().Where(row => row["status"] == "ok").Select(row => double.Parse(row["l1"])).Order(), sorted);
        Assert.DoesNotContain(browser.Manage().Logs.GetLog(LogType.Browser), entry => entry.Level == LogLevel.Severe);
    }

    private static ChromeDriver Browser()
    {
        var options = new ChromeOptions { BinaryLocation = Needs.Program("chromium") };
        options.AddArguments(
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND", "--window-size=1300,1000");
        if (Environment.IsPrivilegedProcess)
        {
            options.AddArgument("--no-sandbox");
        }

        options.SetLoggingPreference(LogType.Browser, LogLevel.All);
        return new(ChromeDriverService.CreateDefaultService(Needs.Program("chromedriver")), options);
    }
}
