// A case's number opens its deformed shape.
for (const button of document.querySelectorAll("#results button")) {
  button.addEventListener("click", () => document.getElementById(`case-${button.textContent}`).showModal());
}
for (const dialog of document.querySelectorAll("dialog")) {
  dialog.addEventListener("click", () => dialog.close());
}
