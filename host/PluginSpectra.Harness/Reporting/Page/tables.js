// A click on a column's title sorts its table. Cells without a number go last either way.
document.querySelectorAll("th").forEach(title => title.addEventListener("click", () => {
  const ascending = title.getAttribute("aria-sort") !== "ascending";
  const body = title.closest("table").tBodies[0];
  const compare = (a, b) => {
    if (!title.classList.contains("number")) return (ascending ? 1 : -1) * a.textContent.localeCompare(b.textContent, "en", { numeric: true });
    const [x, y] = [a, b].map(cell => parseFloat(cell.dataset.value));
    return Number.isNaN(x) || Number.isNaN(y) ? Number.isNaN(x) - Number.isNaN(y) : ascending ? x - y : y - x;
  };
  [...title.parentNode.children].forEach(other => other.removeAttribute("aria-sort"));
  title.setAttribute("aria-sort", ascending ? "ascending" : "descending");
  const rows = [...body.rows].sort((a, b) => compare(a.cells[title.cellIndex], b.cells[title.cellIndex]));
  body.replaceChildren(...rows);
}));
