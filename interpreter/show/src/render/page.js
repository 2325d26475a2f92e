"use strict";
const main = document.querySelector("main");
const source = document.querySelector(".source");
const pieces = [...document.getElementById("code").children];
let lit = [];

function light(event) {
  const { start, end } = event.target.closest(".label")?.dataset ?? {};
  lit.forEach((piece) => piece.classList.remove("lit"));
  lit = pieces.filter((piece) => +piece.dataset.at >= +start && +piece.dataset.at < +end);
  lit.forEach((piece) => piece.classList.add("lit"));
  if (lit.length > 0) reveal(lit[0]);
}

// Scrolls the source alone: scrollIntoView would move the tree from under the pointer too.
function reveal(piece) {
  const frame = source.getBoundingClientRect();
  const place = piece.getBoundingClientRect();
  if (place.top < frame.top || place.top > frame.bottom - 20) source.scrollTop += place.top - frame.top - 40;
  if (place.left < frame.left || place.left > frame.right - 20) source.scrollLeft += place.left - frame.left - 80;
}

function fold(event) {
  const button = event.target.closest("button");
  if (!button) return;
  button.setAttribute("aria-expanded", !button.parentElement.classList.toggle("folded"));
  // A figure comes after the link to it, and folds away with that link.
  for (const link of main.querySelectorAll("a")) {
    document.getElementById(link.hash.slice(1)).hidden = link.closest(".folded, [hidden]") !== null;
  }
}

// The root of a figure is in its middle.
for (const drawing of main.querySelectorAll(".drawing")) {
  drawing.scrollLeft = (drawing.scrollWidth - drawing.clientWidth) / 2;
}

main.addEventListener("mouseover", light);
main.addEventListener("mouseleave", light);
main.addEventListener("focusin", light);
main.addEventListener("click", fold);
