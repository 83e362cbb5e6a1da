namespace PluginSpectra.EndToEnd.Tests;

public sealed class ExternalMethodTests : Workspace
{
    [SkippableFact]
    public void The_python_template_is_the_hartree_approximation()
    {
        Needs.Program("python3");
        Tool("new method MyHartree --language python").Expect(0);
        double[] rho = Rho(Tool("spectrum --plugins MyHartree --method myhartree").Expect(0).Out);
        const double MassSquared = 2.1092785715, Gamma = 0.06;
        static double Line(double w) =>
            Gamma * w / Math.PI / (Math.Pow(w * w - MassSquared, 2) + Math.Pow(Gamma * w, 2));
        double[] expected = [.. Reference.Grid.Select(Line)];
        Assert.InRange(Reference.L1(Reference.Grid, rho, expected), 0, 1e-8);
    }

    [SkippableFact]
    public void The_template_takes_arrays_and_its_folder_gets_a_hint()
    {
        Needs.Program("python3");
        Tool("new method mine --language python").Expect(0);
        Assert.Contains("load it with --plugins mine.", Tool("compare --audit none --method mine").Expect(2).Err);

        // The standard library's array has NumPy's tolist(), and JSON refuses it alike.
        string script = Read("mine/method.py").Replace("import json", "import array, json");
        Write("mine/method.py", script.Replace("{\"rho\": rho,", "{\"rho\": array.array('d', [7] * len(rho)),"));
        Result printed = Tool("spectrum --method mine --plugins mine --omega-step 1 --omega-max 2").Expect(0);
        Assert.Equal([7, 7], Rho(printed.Out));
    }

    [SkippableFact]
    public void It_gets_the_case_and_its_options_and_no_shell()
    {
        PythonPlugin(
            "echo",
            """
            rho[0] = None
            del request['omega']
            json.dump({'rho': rho, 'error': rho, 'warnings': [sys.argv[1], json.dumps(request)]}, sys.stdout)
            """,
            """
            , "options": [
              { "name": "order", "type": "integer", "default": 2, "minimum": 1 },
              { "name": "step" },
              { "name": "fast", "type": "flag" }]
            """);
        const string Command = "spectrum --plugins plugins --method echo:order=3,fast=TRUE";
        Result result = Tool($"{Command} --lambda 2 --seed 5 --jobs 1").Expect(0);
        Assert.StartsWith("omega,rho,error\n0.02,,\n", result.Out);
        Assert.Contains("$HOME; `id` *", result.Err);
        Assert.Contains(
            """{"protocol": 1, "case": {"lambda": 2.0, "temperature": 1.0, "gamma": 0.06, "omega0_squared": 1.0},"""
                + """ "options": {"order": 3, "step": null, "fast": true}, "seed": 5, "cores": 1}""",
            result.Err);
    }

    [SkippableFact]
    public void Each_fault_costs_only_its_own_job()
    {
        Needs.Linux();
        (string Name, string Body, string Status, string Reason)[] plugins =
        [
            ("raises", "1 / 0", "failed", "ZeroDivisionError"),
            ("silent", "", "failed", "without an answer"),
            ("chatty", "print('hello')\nprint(json.dumps({'rho': rho}))", "failed", "not one JSON object: 'hello"),
            ("nan", "print(json.dumps({'rho': rho[1:] + [float('nan')]}))", "failed", "returned NaN"),
            ("short", "print(json.dumps({'rho': rho[1:]}))", "failed", "wrong number of points"),
            ("typo", "print(json.dumps({'rho': rho, 'errors': rho}))", "failed", "Did you mean 'error'?"),
            ("eats", "food = b'x' * 900_000_000\ntime.sleep(600)", "failed", "more than 400 MB"),
            ("declines", "print(json.dumps({'declined': 'too cold.'}))", "declined", "too cold."),
            ("forks", "os.system('sleep 600 &')\nprint(json.dumps({'rho': rho}))", "ok", ""),
        ];
        Array.ForEach(plugins, plugin => PythonPlugin(plugin.Name, plugin.Body));
        string[] names = Array.ConvertAll(plugins, plugin => plugin.Name);
        Tool("compare --audit none --plugins plugins --memory-limit 400 --method", names).Expect(1);
        foreach (var (plugin, row) in plugins.Zip(Scores()))
        {
            Assert.Equal((plugin.Name, plugin.Status), (row["method"], row["status"]));
            Assert.Contains(plugin.Reason, row["reason"]);
        }

        Running.Until(() => Processes() is [], "no process is left");
    }

    [SkippableFact]
    public void A_diagnostic_never_costs_the_spectrum()
    {
        PythonPlugin("aside", """
            nan = float('nan')
            diagnostics = {'nan': nan, 'none': None, 'low': -float('inf'), 'word': 'a "NaN" b', 'states': 40}
            error = [nan] + [1e-9] * (len(rho) - 1)
            answer = {'rho': [None] + rho[1:], 'error': error, 'diagnostics': diagnostics, 'warnings': ['NaN, inf']}
            print(json.dumps(answer))
            """);
        Tool("compare --plugins plugins --benchmark aside --method aside").Expect(0);
        Assert.Equal(
            """{"nan":"NaN","none":"NaN","low":"-Infinity","states":40}""", Jobs()[0]["diagnostics"]!.ToJsonString());
        Assert.Equal(
            ["NaN, inf", "Its diagnostic 'word' is not a number, and is left out."],
            Jobs()[0]["warnings"]!.AsArray().Select(warning => (string?)warning));
    }

    [SkippableFact]
    public void A_child_that_outlives_the_program_can_finish_the_answer()
    {
        Needs.Linux();
        PythonPlugin("late", """
            parent = os.getpid()
            if os.fork() == 0:
                while os.getppid() == parent:
                    time.sleep(0.01)
                print(json.dumps({'rho': rho}))
            """);
        Assert.Equal(1 / (1 + Math.Pow(0.02, 4)), Rho(Tool("spectrum --plugins plugins --method late").Out)[0], 12);
    }

    [SkippableFact]
    public void A_result_is_not_reused_if_its_plugin_changed_under_the_run()
    {
        PythonPlugin("restless", "open(os.environ['SCRIPT'], 'a').write('# edited')\nprint(json.dumps({'rho': rho}))");
        Variables["SCRIPT"] = PathOf("plugins/restless/m.py");
        string original = Read("plugins/restless/m.py");
        const string Command = "compare --audit none --plugins plugins --method restless";
        Assert.Contains("files changed", Tool(Command).Expect(0).Err);
        Write("plugins/restless/m.py", original);
        Assert.Contains("1 reused, 1 to compute", Tool(Command).Expect(0).Err);
    }
}
