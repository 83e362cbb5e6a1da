// Draws one case at a time: the spectra with their error bands, and the residuals below.
(() => {
  "use strict";
  const byId = id => document.getElementById(id);
  if (!byId("spectra-data")) return;
  const data = JSON.parse(byId("spectra-data").textContent);

  const floats = text => Array.from(new Float32Array(Uint8Array.from(atob(text), c => c.charCodeAt(0)).buffer));
  // Plotly reads a few HTML tags in names.
  const plain = text => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

  function curveWithBand(common, values, error, log) {
    const curve = { ...common, y: values };
    if (!error) return [curve];
    const edge = sign => values.map((value, i) => Math.max(value + sign * error[i], log ? 1e-30 : -Infinity));
    const quiet = { ...common, line: { width: 0 }, showlegend: false, hoverinfo: "skip" };
    const shade = { fill: "tonexty", fillcolor: common.line.color + "40" };
    return [{ ...quiet, y: edge(-1) }, { ...quiet, ...shade, y: edge(1) }, curve];
  }

  function traces(spectrum, omega, reference, log) {
    const rho = floats(spectrum.rho);
    const error = spectrum.error && floats(spectrum.error);
    const common = {
      mode: "lines", x: omega, name: plain(spectrum.label), legendgroup: String(spectrum.method),
      visible: spectrum.shown || "legendonly", line: { color: spectrum.colour, dash: spectrum.dash, width: 1.6 },
    };
    const own = curveWithBand(common, rho, error, log);
    if (!reference) return own;

    const unit = i => (log ? 1 / reference[i] : omega[i]);
    const residual = rho.map((value, i) => (log ? value : value - reference[i]) * unit(i));
    const spread = error && error.map((value, i) => value * unit(i));
    return [...own, ...curveWithBand({ ...common, yaxis: "y2", showlegend: false }, residual, spread, log)];
  }

  function layout(chosen, omega, log) {
    const frame = { showline: true, ticks: "outside", gridcolor: "#eceef1", exponentformat: "power" };
    const narrow = window.innerWidth < 900;
    const ratio = { range: [-1, 1], tickvals: [0.1, 0.3, 1, 3, 10], tickformat: "~g", title: "ρ / benchmark" };
    const spectra = log
      ? { type: "log", dtick: 1, range: chosen.logRange.map(Math.log10) }
      : { type: "linear", range: [...chosen.linearRange] };
    const residuals = log ? { type: "log", ...ratio } : { type: "linear", title: "ω (ρ − benchmark)" };
    return {
      height: narrow ? 680 : 560, margin: { t: 30, r: 10, b: 50, l: 80 }, font: { size: 13 },
      hovermode: "x", hoverlabel: { namelength: -1 },
      showlegend: true, legend: { tracegroupgap: 0, ...(narrow && { orientation: "h", y: -0.16 }) },
      xaxis: { ...frame, title: "Frequency ω", anchor: "y2", range: log ? [0, omega.at(-1)] : [...chosen.peak] },
      yaxis: { ...frame, ...spectra, title: "Spectral function ρ(ω)", domain: [0.33, 1] },
      yaxis2: { ...frame, ...residuals, domain: [0, 0.28] },
    };
  }

  function draw() {
    const chosen = data.cases[byId("case").value];
    const log = byId("scale").value === "log";
    const omega = floats(chosen.omega);
    const benchmark = chosen.spectra.find(spectrum => spectrum.method === Number(byId("benchmark").value));
    const reference = benchmark && floats(benchmark.rho);
    const all = chosen.spectra.flatMap(spectrum => traces(spectrum, omega, spectrum !== benchmark && reference, log));
    const settings = { responsive: true, displaylogo: false, toImageButtonOptions: { format: "svg" } };
    Plotly.react("spectra", all, layout(chosen, omega, log), settings);
  }

  data.cases.forEach((entry, i) => byId("case").add(new Option(entry.label, i)));
  data.yardsticks.forEach(({ label, method }) => byId("benchmark").add(new Option(label, method)));
  const withMethods = entry => entry.spectra.length > data.yardsticks.length;
  byId("case").value = Math.max(0, data.cases.findIndex(withMethods));
  byId("controls").addEventListener("change", draw);
  draw();
})();
