// Controls that type into a setting's own box: rows of small boxes, and buttons that set a value.
(() => {
  const dash = window.dash_clientside;
  const { make, onClick } = dash.carecast;
  const PAUSE_MS = 350;

  onClick("button[data-sets]", ({ dataset }) => dash.set_props(dataset.for ?? "", { value: dataset.sets }));
  onClick("button[data-sets-all]", ({ dataset }) => {
    for (const [id, value] of Object.entries(JSON.parse(dataset.setsAll ?? "{}"))) dash.set_props(id, { value });
  });

  /**
   * The running total. Until one box is filled, all show in grey what stands in for them.
   * @param {HTMLElement} place
   */
  function sum(place) {
    const boxes = [...place.querySelectorAll("input")];
    const usual = boxes.some(({ value }) => value.trim()) ? [] : (place.dataset.usual ?? "").split(",");
    boxes.forEach((box, at) => (box.placeholder = usual[at] ?? ""));
    const total = boxes.reduce((all, box) => all + Number(box.value.trim() || box.placeholder), 0);
    place.querySelector("output")?.replaceChildren(Number.isNaN(total) || !total ? "–" : `${total}`);
  }

  /** @param {HTMLElement} place */
  function build(place) {
    /** @type {string[]} */
    const names = JSON.parse(place.dataset.boxes ?? "[]");
    const boxes = names.map(() => make("input", { className: "form-control", inputMode: "numeric", autocomplete: "off" }));
    place.append(...names.map((name, at) => make("label", {}, name, boxes[at])));
    if (place.dataset.total) place.append(make("label", {}, place.dataset.total, make("output", {})));
    let timer = 0;
    place.oninput = () => {
      sum(place);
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
      sum(place);
    }
  });
})();
