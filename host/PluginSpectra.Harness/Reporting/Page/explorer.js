// Draws one case at a time: the spectra with their error bands, and the residuals below.
(() => {
  "use strict";
  const byId = id => document.getElementById(id);
  if (!byId("spectra-data")) return;
  const data = JSON.parse(byId("spectra-data").textContent);
  const shownAtFirst = 10;

  const floats = text => Array.from(new Float32Array(Uint8Array.from(atob(text), c => c.charCodeAt(0)).buffer));
  // Plotly reads a few HTML tags in names.
  const plain = text => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

  function errorBand(omega, middle, error, common, axis, floor) {
    const edge = sign => middle.map((value, i) => Math.max(value + sign * error[i], floor));
    const quiet = { ...common, x: omega, yaxis: axis, line: { width: 0 }, showlegend: false, hoverinfo: "skip" };
    return [{ ...quiet, y: edge(-1) }, { ...quiet, y: edge(1), fill: "tonexty", fillcolor: common.line.color + "40" }];
  }

  function draw() {
    const chosen = data.cases[byId("case").value];
    const log = byId("scale").value === "log";
    const omega = floats(chosen.omega);
    const benchmark = chosen.spectra.find(spectrum => spectrum.method === Number(byId("benchmark").value));
    const reference = benchmark && floats(benchmark.rho);
    const traces = chosen.spectra.flatMap((spectrum, order) => {
      const method = data.methods[spectrum.method];
      const rho = floats(spectrum.rho);
      const error = spectrum.error && floats(spectrum.error);
      const common = {
        mode: "lines", name: plain(method.label), legendgroup: String(spectrum.method),
        visible: order < shownAtFirst || "legendonly", line: { color: method.colour, dash: method.dash, width: 1.6 },
      };
      const own = [...(error ? errorBand(omega, rho, error, common, "y", log ? 1e-30 : -Infinity) : []), { ...common, x: omega, y: rho }];
      if (!reference || spectrum === benchmark) return own;
      const unit = i => (log ? 1 / reference[i] : omega[i]);
      const residual = rho.map((value, i) => (log ? value : value - reference[i]) * unit(i));
      const spread = error ? errorBand(omega, residual, error.map((value, i) => value * unit(i)), common, "y2", log ? 1e-30 : -Infinity) : [];
      return [...own, ...spread, { ...common, x: omega, y: residual, yaxis: "y2", showlegend: false }];
    });

    const frame = { showline: true, ticks: "outside", gridcolor: "#eceef1", exponentformat: "power" };
    const type = log ? "log" : "linear";
    Plotly.react("spectra", traces, {
      height: 640, margin: { t: 30, r: 10, b: 50, l: 70 }, font: { size: 13 }, hovermode: "x", hoverlabel: { namelength: -1 },
      showlegend: true, legend: { tracegroupgap: 0, ...(window.innerWidth < 900 && { orientation: "h" }) },
      xaxis: { ...frame, title: "ω", anchor: "y2", range: log ? [0, omega.at(-1)] : [...chosen.peak] },
      yaxis: { ...frame, type, title: "ρ(ω)", domain: [0.33, 1], ...(log && { dtick: 1 }), range: log ? chosen.logRange.map(Math.log10) : [...chosen.linearRange] },
      yaxis2: { ...frame, type, title: log ? "ρ / benchmark" : "ω (ρ − benchmark)", domain: [0, 0.28], ...(log && { range: [-1, 1], tickvals: [0.1, 0.2, 0.5, 1, 2, 5, 10], tickformat: "~g" }) },
    }, { responsive: true, displaylogo: false, toImageButtonOptions: { format: "svg" } });
  }

  data.cases.forEach((entry, i) => byId("case").add(new Option(entry.label, i)));
  data.benchmarks.forEach(method => byId("benchmark").add(new Option(data.methods[method].label, method)));
  byId("case").value = Math.max(0, data.cases.findIndex(entry => entry.spectra.length > 1));
  byId("controls").addEventListener("change", draw);
  draw();
})();
