// Each what-if is an entry in the browser's history, so Back and Ctrl+Z undo it.
// An entry holds only its link and its number. The controls' values, a list's census among them, stay in memory.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  const { guarded, say, word } = carecast;
  const TRAVEL_MS = 2000;
  /** @type {Map<number, { query: string, values: Values }[]>} the steps of each visit to a page */
  const visits = new Map();
  /** @type {{ visit: number, step: number, replaces?: boolean }} `replaces` other settings of this page, as a reset does */
  let here;
  let left = ""; // the page that a link has just led away from
  /** @type {Values | null} */
  let shown = null;
  let amending = true; // the next result belongs to this entry, and makes no new one
  let [dragging, dragged] = [false, false];
  let travelling = false; // the history moves a moment after it is asked to
  let undoing = Promise.resolve();

  const steps = () => visits.get(here.visit) ?? [];

  function arrive() {
    here = history.state?.carecast ?? { visit: Math.random(), step: 0, replaces: left === carecast.pathOf() };
    left = "";
    history.replaceState({ carecast: here }, "");
    visits.set(here.visit, steps());
    [shown, amending] = [null, true];
  }
  history.scrollRestoration = "manual";
  arrive();
  document.addEventListener("page-leaving", arrive);
  document.addEventListener("page-ending", () => {
    steps().splice(here.step + 1);
    left = carecast.pathOf();
  });

  carecast.noteLink = (query, values) => {
    const isFirst = !shown;
    const isNew = !amending && steps()[here.step]?.query !== query && !(dragging && dragged);
    if (isNew) {
      here = { ...here, step: here.step + 1 };
      steps().splice(here.step);
      dragged = true;
    }
    history[isNew ? "pushState" : "replaceState"]({ carecast: here }, "", carecast.address(query));
    steps()[here.step] = { query, values };
    [shown, amending] = [values, false];
    document.dispatchEvent(new Event("link-changed"));
    return { isFirst };
  };

  // All that one drag of a slider passes through is one step.
  document.addEventListener("pointerdown", ({ target }) => {
    [dragging, dragged] = [target instanceof HTMLInputElement && target.type === "range", false];
  }, true);
  document.addEventListener("keydown", () => (dragging = false), true);

  carecast.setValues = (values, { amends = false, exactly = true } = {}) => {
    amending = amends;
    carecast.noteChange();
    document.dispatchEvent(new CustomEvent("settings-replaced", { detail: { values, exactly } }));
    for (const [id, props] of values) dash.set_props(id, props);
  };

  // Before Dash's own listener, which would build the page again.
  window.addEventListener("popstate", (event) => {
    event.stopImmediatePropagation();
    travelling = false;
    const to = history.state?.carecast;
    const step = shown && to?.visit === here.visit && steps()[to.step];
    if (step) {
      here = to;
      carecast.setValues(step.values, { amends: true });
      return;
    }
    guarded(carecast.openAddress)("history");
  }, true);

  async function undo() {
    await carecast.settled();
    const step = steps()[here.step];
    // A bad value, or one that the server never answered, has made no entry.
    const bad = [...(step?.values ?? [])].filter(([id, { value }]) => {
      const box = document.getElementById(id);
      return box instanceof HTMLInputElement && box.ariaInvalid === "true" && box.value !== value;
    });
    if (bad.length) {
      carecast.noteChange();
      for (const [id, props] of bad) dash.set_props(id, props);
    } else if (step && document.querySelector("main:is(.invalid, .behind)")) {
      carecast.setValues(step.values, { amends: true });
    } else if (!here.step && carecast.giveBack) {
      carecast.giveBack();
    } else if (here.step > 0 || here.replaces) {
      travelling = true;
      history.back();
      const end = performance.now() + TRAVEL_MS;
      await carecast.until(() => !travelling || performance.now() > end);
    } else {
      say(word("nothingToUndo"));
    }
  }

  document.addEventListener("keydown", (event) => {
    const { key, ctrlKey, metaKey, shiftKey, altKey, target } = event;
    const letter = (ctrlKey || metaKey) && !altKey ? key?.toLowerCase() : "";
    // Text that is no setting yet has the browser's own undo.
    const isDraft = target instanceof HTMLInputElement && target.closest(".entry") && target.value;
    if (!shown || !["z", "y"].includes(letter) || isDraft || (target instanceof Element && target.closest("dialog"))) return;
    event.preventDefault();
    if (letter === "z" && !shiftKey) undoing = undoing.then(undo);
    else if (steps()[here.step + 1]) history.forward();
  });
})();
