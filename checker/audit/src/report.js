// Shows only the functions that match the search box. `report.html#name` starts with that search.
const box = document.getElementById("search");

function search() {
  const query = box.value.trim();
  const functions = [...document.querySelectorAll(".function")];
  const isNamed = (entry) => entry.firstChild.firstChild?.textContent === query;
  // A function's exact name finds that function, not every caller of it.
  const matches = functions.some(isNamed) ? isNamed : (entry) => entry.textContent.includes(query);
  for (const entry of functions) {
    entry.hidden = !matches(entry);
    entry.open = query !== "" && !entry.hidden;
  }
  for (const pass of document.querySelectorAll(".pass")) {
    pass.open = query !== "" && pass.querySelector(".function:not([hidden])") !== null;
  }
  document.body.classList.toggle("searching", query !== "");
  const count = functions.filter((entry) => !entry.hidden).length;
  document.getElementById("matches").textContent = query && `${count} of ${functions.length} match`;
}

if (box) {
  box.addEventListener("input", search);
  box.value = decodeURIComponent(location.hash.slice(1));
  search();
}
