// In a list whose rows change at a click, the second click of a double click would land on whatever has taken the button's place.
document.addEventListener("click", (event) => {
  if (event.detail < 2 || !(event.target instanceof Element)) return;
  if (!event.target.closest(":is(#models-list, #report-items .side) :is(button, a)")) return;
  event.preventDefault();
  event.stopPropagation();
}, true);
