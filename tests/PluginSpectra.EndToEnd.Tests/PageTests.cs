using System.Xml.Linq;
using OpenQA.Selenium;
using OpenQA.Selenium.Interactions;

namespace PluginSpectra.EndToEnd.Tests;

public sealed class PageTests : Workspace
{
    private const string Plain = "plain:shift=0.3";
    private const string Markup = "</script><b>|=1+1^{x}";

    public PageTests()
    {
        UseFixtures();
        Write("study.toml", $$"""
            title = "{{Markup}}"
            methods = ["{{Plain}}", "classical:tolerance=0.05", "hostile:say={{Markup}}", "hostile:say=fail"]
            audit = "none"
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
        Assert.All(["lambda1_T1_gamma0.06_w1", "error-against-time"], figure => Assert.Contains(
            XDocument.Load(PathOf($"results/figures/{figure}.svg")).Descendants(),
            element => element.Value == $"hostile:say={Markup}"));
        Assert.Contains(@"${|}$=1+1\textasciicircum{}\{x\}", Read("results/scores.tex"));

        string[] markdown = Read("results/report.md").Split("\n````\n");
        Assert.Equal(3, markdown.Length);
        Assert.DoesNotContain("<", markdown[0]);
        Assert.Contains(@"hostile:say=&lt;/script&gt;&lt;b&gt;\|=1+1^{x}", markdown[0]);
        Assert.Contains("best-method-map1.svg", markdown[0]);
    }

    [Fact]
    public void Report_rebuilds_every_file_without_the_plugins()
    {
        Dictionary<string, string> Derived() => Directory.GetFiles(PathOf("results"), "*", SearchOption.AllDirectories)
            .ToDictionary(file => file, File.ReadAllText);

        var before = Derived();
        Array.ForEach(["figures", "spectra", "tables"], folder => Directory.Delete(PathOf($"results/{folder}"), true));
        string[] files = ["report.html", "report.md", "scores.csv", "scores.tex"];
        Array.ForEach(files, file => File.Delete(PathOf($"results/{file}")));
        Variables["PLUGINSPECTRA_PLUGINS"] = "";
        Tool("report results").Expect(0);
        Assert.Equal(before, Derived());
    }

    [Fact]
    public void Our_pdfs_follow_their_figures_and_a_users_own_files_stay()
    {
        const string Ours = "results/figures/error-by-case.pdf", Theirs = "results/figures/error-against-time.pdf";
        Tool("report results --pdf").Expect(0);
        string before = Read(Ours);
        Write(Theirs, "mine");
        Write("results/scores.tex", "mine");
        Assert.Contains("scores.tex was not written by", Tool("run study.toml --lambda 1").Expect(0).Err);
        Assert.NotEqual(before.Length, Read(Ours).Length);
        Assert.Equal(("mine", "mine"), (Read(Theirs), Read("results/scores.tex")));
    }

    [SkippableFact]
    public void The_page_works_alone_in_a_browser()
    {
        File.Move(PathOf("results/report.html"), PathOf("alone.html"));
        using var browser = Browser.Open(PathOf("alone.html"));
        T Script<T>(string code) =>
            (T)browser.ExecuteScript($"const plot = document.getElementById('spectra'); {code}")!;

        Assert.Equal(Markup, browser.Title);
        Assert.Equal(
            browser.FindElements(By.TagName("h2")).Select(heading => $"#{heading.GetDomAttribute("id")}"),
            browser.FindElements(By.CssSelector("nav a")).Select(link => link.GetDomAttribute("href")));
        var legend = browser.FindElements(By.CssSelector("#spectra .legendtext")).Select(name => name.Text);
        Assert.Contains($"hostile:say={Markup} !", legend);
        Assert.Empty(browser.FindElements(By.CssSelector("main b, img[src=x]")));
        Assert.Equal(14, Script<long>("return [...document.images].filter(image => image.naturalWidth > 0).length;"));
        Assert.True(Script<bool>("return plot.data.some(trace => trace.fill && trace.yaxis == 'y2');"));
        Assert.Equal(0, Script<long>("return performance.getEntriesByType('resource').length;"));

        browser.FindElement(By.CssSelector("#scale option[value=linear]")).Click();
        browser.FindElement(By.CssSelector("#case option:last-child")).Click();
        Assert.Equal("linear", Script<string>("return plot.layout.yaxis.type;"));
        double Drawn(char axis) => Script<double>($"return plot.data.find(one => one.name == '{Plain}').{axis}[100];");
        double[] stored = Rho(Read($"results/{Scores().Last(row => row["method"] == Plain)["spectrum"]}"));
        Assert.Equal(1, Drawn('y') / stored[(int)Math.Round(Drawn('x') / 0.0025) - 1], 1e-6);

        const string Span = "return plot.layout.xaxis.range[1] - plot.layout.xaxis.range[0];";
        double before = Script<double>(Span);
        IWebElement area = browser.FindElement(By.CssSelector("#spectra .nsewdrag"));
        Script<object>("plot.scrollIntoView();");
        var drag = new Actions(browser).MoveToElement(area).ClickAndHold().MoveByOffset(60, 40).MoveByOffset(60, 40);
        drag.Release().Perform();
        Running.Until(() => Script<double>(Span) < before / 2, "the plot has zoomed");

        IWebElement table = browser.FindElement(By.XPath("//table[.//th[.='transport']]"));
        table.FindElement(By.XPath(".//th[.='l1']")).Click();
        var sorted = table.FindElements(By.CssSelector("td:nth-child(5)[data-value]"))
            .Select(cell => double.Parse(cell.GetDomAttribute("data-value")!));
        Assert.Equal(Scores().Where(row => row["l1"] != "").Select(row => double.Parse(row["l1"])).Order(), sorted);
        Assert.DoesNotContain(browser.Manage().Logs.GetLog(LogType.Browser), entry => entry.Level == LogLevel.Severe);
    }
}
