// Presenting: large type, the main controls as a slim bar, and the charts one to a screen. See kit/presenting.py.
(() => {
  const { carecast } = window.dash_clientside;
  const { onClick, say, word } = carecast;
  const { documentElement: root } = document;
  /** @type {Record<string, number>} A remote control sends the page keys. */
  const STEPS = { ArrowRight: 1, ArrowLeft: -1, PageDown: 1, PageUp: -1, ArrowDown: 1, ArrowUp: -1 };
  const TYPED_IN = "textarea, input:not([type=range], [type=radio], [type=checkbox])";
  /** @type {HTMLElement | undefined} the chart on stage. Without one, the page shows with its answer. */
  let staged;
  /** @type {HTMLDetailsElement | undefined} the fold that was opened for it */
  let unfolded;
  let byPointer = true; // how the focus came to where it is

  const isPresenting = () => document.body.classList.contains("presenting");
  const charts = () =>
    [...document.querySelectorAll("main .chart")]
      .filter((card) => card instanceof HTMLElement)
      .filter((card) => (carecast.figureOf(card) || card.matches(".left-out")) && !card.closest("[hidden]"));
  const barHeight = new ResizeObserver(() => {
    const bar = document.body.matches(".all-settings") ? null : document.querySelector(".controls.bar");
    requestAnimationFrame(() => root.style.setProperty("--bar", `${bar?.getBoundingClientRect().height ?? 0}px`));
  });

  /** @param {HTMLElement} [card] */
  function stage(card) {
    if (card !== staged) {
      staged?.classList.remove("staged");
      if (unfolded) unfolded.open = false;
      unfolded = card?.closest("details:not([open])") ?? undefined;
      if (unfolded) unfolded.open = true;
      card?.classList.add("staged");
      staged = card;
    }
    document.body.classList.toggle("staging", Boolean(card));
    const all = charts();
    const at = card ? all.indexOf(card) + 1 : 0;
    const count = document.getElementById("step-count");
    const text = `${at + 1} / ${all.length + 1}`;
    if (count && count.textContent !== text) count.textContent = text;
    document.getElementById("step-back")?.setAttribute("aria-disabled", `${at === 0}`);
    document.getElementById("step-on")?.setAttribute("aria-disabled", `${at === all.length}`);

    // The bar has the controls of the chart's own section, if that has any.
    const own = document.body.matches(".all-settings") ? null : card?.closest(".page");
    const section = [own, document.querySelector(".page")].find((each) => each?.querySelector(".field.main"));
    const controls = (section ?? card?.closest(".page") ?? document).querySelector(".controls");
    if (controls?.matches(".bar")) return;
    document.querySelector(".controls.bar")?.classList.remove("bar");
    controls?.classList.add("bar");
    controls?.classList.toggle("bare", !section);
    for (const part of controls?.querySelectorAll("div") ?? []) part.classList.toggle("holds-main", Boolean(part.querySelector(".field.main")));
    barHeight.disconnect();
    if (controls) barHeight.observe(controls);
  }

  /** @param {number} by */
  function step(by) {
    const all = [undefined, ...charts()];
    stage(all[Math.min(Math.max(all.indexOf(staged) + by, 0), all.length - 1)]);
    scrollTo(0, 0);
  }

  /** @param {boolean} on */
  function showAllSettings(on) {
    document.body.classList.toggle("all-settings", on);
    document.getElementById("all-settings")?.setAttribute("aria-pressed", `${on}`);
    refresh();
  }

  function refresh() {
    document.getElementById("present")?.setAttribute("aria-pressed", `${isPresenting()}`);
    if (isPresenting()) stage(charts().find((card) => card === staged));
  }
  // A moment later, since Dash hides what no longer applies only then.
  for (const event of ["results-shown", "charts-added", "page-shown"]) document.addEventListener(event, () => setTimeout(refresh, 50));
  document.addEventListener("page-leaving", () => isPresenting() && stage());

  carecast.present = (on) => {
    if (on === isPresenting()) return;
    document.body.classList.toggle("presenting", on);
    root.classList.toggle("enlarged", on);
    carecast.askForOpened();
    stage();
    showAllSettings(false);
    if (on) say(word("presenting"), { seconds: 4 });
    else document.getElementById("messages")?.replaceChildren();
  };

  onClick("#present", () => carecast.present(!isPresenting()));
  onClick("#step-back", () => step(-1));
  onClick("#step-on", () => step(1));
  onClick("#all-settings", ({ ariaPressed }) => showAllSettings(ariaPressed !== "true"));
  document.addEventListener("pointerdown", () => (byPointer = true), true);

  document.addEventListener("keydown", (event) => {
    const { key, target, ctrlKey, metaKey, altKey } = event;
    if (key === "Tab") byPointer = false;
    if (ctrlKey || metaKey || altKey || !(target instanceof Element) || target.closest("dialog")) return;
    const typing = target.matches(TYPED_IN);
    if (key?.toLowerCase() === "p" && !typing && !target.matches("select")) carecast.present(!isPresenting());
    if (!isPresenting()) return;
    if (key === "Escape") carecast.present(false);
    if (key === "Enter" && typing && target instanceof HTMLInputElement && target.closest(".main")) target.blur();
    // A control that was reached with the keyboard keeps its arrow keys, and the first screen scrolls.
    const isOwn = key?.startsWith("Arrow") && (typing || (!byPointer && target.matches("input, select")));
    if (!STEPS[key] || isOwn || (!staged && /Up|Down/.test(key) && key.startsWith("Arrow"))) return;
    event.preventDefault();
    step(STEPS[key]);
  });
})();
