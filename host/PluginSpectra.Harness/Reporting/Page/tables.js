(() => {
  "use strict";

  // Cells without a number go last either way.
  function order(title, direction) {
    if (!title.classList.contains("number")) {
      return (a, b) => direction * a.textContent.localeCompare(b.textContent, "en", { numeric: true });
    }
    return (a, b) => {
      const [x, y] = [a, b].map(cell => parseFloat(cell.dataset.value));
      return Number.isNaN(x) || Number.isNaN(y) ? Number.isNaN(x) - Number.isNaN(y) : direction * (x - y);
    };
  }

  function sortBy(title) {
    const ascending = title.getAttribute("aria-sort") !== "ascending";
    [...title.parentNode.children].forEach(other => other.removeAttribute("aria-sort"));
    title.setAttribute("aria-sort", ascending ? "ascending" : "descending");
    const compare = order(title, ascending ? 1 : -1);
    const body = title.closest("table").tBodies[0];
    const cell = row => row.cells[title.cellIndex];
    body.replaceChildren(...[...body.rows].sort((a, b) => compare(cell(a), cell(b))));
  }

  // A table that the window would cut off is stacked instead. So is one whose text it would squeeze into a ribbon.
  function fit(frame) {
    const tallestRow = 150;
    const table = frame.firstElementChild;
    frame.classList.remove("stacked");
    const squeezed = [...table.rows].slice(0, 20).some(row => row.offsetHeight > tallestRow);
    if (table.offsetWidth <= frame.clientWidth && !squeezed) return;
    const titles = [...table.tHead.rows[0].cells].map(title => title.textContent);
    for (const cell of table.querySelectorAll("td")) {
      cell.dataset.title = titles[cell.cellIndex];
      cell.classList.toggle("blank", ["", "-"].includes(cell.textContent));
    }
    frame.classList.add("stacked");
  }

  const fitAll = () => document.querySelectorAll(".table:not(details:not([open]) .table)").forEach(fit);
  document.querySelectorAll("th").forEach(title => title.addEventListener("click", () => sortBy(title)));
  document.addEventListener("toggle", fitAll, true);
  window.addEventListener("resize", fitAll);
  const longestUnbroken = 14;
  for (const cell of document.querySelectorAll("td")) {
    cell.classList.toggle("brief", cell.textContent.length <= longestUnbroken);
  }
  fitAll();
})();
