const controls = document.querySelector(".controls"), search = controls.querySelector("input");
const buttons = [...controls.querySelectorAll("button")], cards = [...document.querySelectorAll("article")];
let chosen = "";
function show(verdict) {
  chosen = verdict;
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  for (const button of buttons) button.setAttribute("aria-pressed", button.dataset.verdict === verdict);
  for (const card of cards) {
    const wanted = !verdict || card.dataset.verdict === verdict;
    card.hidden = !(wanted && words.every(word => card.dataset.text.includes(word)));
  }
  controls.querySelector("[role=status]").textContent = cards.filter(card => !card.hidden).length + " shown";
}
for (const button of buttons) button.addEventListener("click", () => show(button.dataset.verdict));
search.addEventListener("input", () => show(chosen));
addEventListener("keydown", event => {
  if (event.key === "/" && event.target !== search) { event.preventDefault(); search.focus(); }
});
addEventListener("hashchange", () => {
  const target = document.getElementById(location.hash.slice(1));
  if (target && target.hidden) { search.value = ""; show(""); target.scrollIntoView(); }
});
controls.hidden = false;
show("");
