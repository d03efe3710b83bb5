// A search result's excerpt is fetched, and a browser refuses that for a page opened from disk.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

// What site.css needs to stack a table of long cells on a phone. A table of figures stays a table.
addEventListener("DOMContentLoaded", () => {
  for (const table of document.querySelectorAll("article table.docutils")) {
    const headings = [...table.querySelectorAll("th")].map((cell) => cell.textContent);
    const cells = [...table.querySelectorAll("td")].filter((cell) => cell.textContent.trim());
    table.classList.toggle("stacks", cells.some((cell) => cell.textContent.length > 30));
    for (const cell of cells) cell.dataset.heading = headings[cell.cellIndex] ?? "";
  }
});

// A long name in the sidebar breaks after an underscore, and not inside a word.
addEventListener("DOMContentLoaded", () => {
  for (const link of document.querySelectorAll(".sidebar-tree a, .related-pages .title")) {
    const words = link.textContent.split(/(?<=_)/);
    link.replaceChildren(...words.flatMap((word) => [word, document.createElement("wbr")]));
  }
});
