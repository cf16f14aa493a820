// Controls that type into a setting's own box: rows of small boxes, and buttons that set a value.
(() => {
  const dash = window.dash_clientside;
  const { make, onClick } = dash.carecast;
  const PAUSE_MS = 350;

  onClick("button[data-sets]", ({ dataset }) => dash.set_props(dataset.for ?? "", { value: dataset.sets }));
  onClick("button[data-sets-all]", ({ dataset }) => {
    for (const [id, value] of Object.entries(JSON.parse(dataset.setsAll ?? "{}"))) dash.set_props(id, { value });
  });

  /** @param {HTMLElement} place */
  function build(place) {
    /** @type {string[]} */
    const names = JSON.parse(place.dataset.boxes ?? "[]");
    const boxes = names.map(() => make("input", { className: "form-control", inputMode: "numeric", autocomplete: "off" }));
    place.append(...names.map((name, at) => make("label", {}, name, boxes[at])));
    let timer = 0;
    place.oninput = () => {
      // Semicolons, so that a comma inside a box stays a decimal mark.
      const value = boxes.map((box) => box.value.replaceAll(";", " ")).join(";");
      clearTimeout(timer);
      timer = setTimeout(() => {
        place.dataset.shown = value;
        dash.set_props(place.dataset.for ?? "", { value });
      }, PAUSE_MS);
    };
  }

  /**
   * Shows a value that came from a link, a file or an undo. What the user types is left alone.
   * @param {HTMLElement} place
   */
  function follow(place) {
    const { value } = /** @type {HTMLInputElement} */ (document.getElementById(place.dataset.for ?? ""));
    if (place.dataset.shown === value) return;
    place.dataset.shown = value;
    const mark = document.documentElement.lang === "fr" ? "," : ".";
    const parts = value.includes(";") ? value.split(";") : value.split(",").map((part) => part.replace(".", mark));
    place.querySelectorAll("input").forEach((box, at) => (box.value = parts[at] ?? ""));
  }

  document.addEventListener("results-shown", () => {
    for (const place of document.querySelectorAll("div[data-boxes]")) {
      if (!(place instanceof HTMLElement)) continue;
      if (!place.childElementCount) build(place);
      follow(place);
    }
  });
})();
