// Whether the results are those of the controls. If not, they are dimmed, say why, and cannot be passed on.
// Requests are watched here, and sent again until they pass. Dash would report a failed callback to nobody.
(() => {
  const { carecast } = window.dash_clientside;
  const { Refusal, make, word } = carecast;
  const PATIENCE_MS = 900;
  const HANGING_MS = 10_000;
  const TYPING_MS = 800; // more than any control waits before it asks
  const SETTLING_MS = 3000;
  /** @typedef {{ overdue?: boolean, hangs?: boolean, outdated?: boolean, trouble?: Trouble | null, values?: Values }} Call */
  /** @type {Map<string, Call>} the newest unanswered call, by what it is for. One for results has `values`. */
  const calls = new Map();
  let changedAt = -Infinity; // of a change that nothing has asked about yet
  /** @type {Set<HTMLInputElement>} the boxes of that change. Each asks only once the typing pauses. */
  const typedIn = new Set();
  /** @type {Values} those of the newest call for results */
  let asked = new Map();
  let invalid = false;
  let wasStuck = false; // since the last good results
  const banner = make("div", { className: "notice stale", popover: "manual", role: "alert" });

  const forResults = () => [...calls.values()].filter((call) => call.values);
  /** @param {HTMLInputElement} box */
  const isAsked = (box) => asked.get(box.id)?.value === box.value;
  // A setting's own box is sure to ask, however slow the computer. Any other box may not.
  const willAsk = () => [...typedIn].some((box) => asked.has(box.id) && !isAsked(box));
  const isUnasked = () => performance.now() - changedAt < (willAsk() ? SETTLING_MS : TYPING_MS);
  const isUnderWay = () => isUnasked() || forResults().some((call) => !call.trouble) || carecast.awaitedCharts().length > 0;

  function showStatus() {
    const behind = forResults().some((call) => call.overdue || call.trouble);
    const trouble = [...calls.values()].find((call) => call.trouble)?.trouble;
    const main = document.querySelector("main");
    main?.classList.toggle("behind", behind);
    main?.classList.toggle("invalid", invalid);
    document.querySelector(".busy")?.classList.toggle("shown", [...calls.values()].some((call) => call.overdue && !call.trouble));
    const dimmed = behind && document.querySelector("main .chart .plot");
    const said = trouble
      ? [trouble.text, dimmed && word("outdated"), trouble.passes && word("retrying")].filter(Boolean).join(" ")
      : forResults().some((call) => call.hangs) ? [word("hangs"), dimmed && word("outdated")].filter(Boolean).join(" ")
      : invalid ? word("invalid") : "";
    wasStuck ||= Boolean(said);
    if (said === (banner.dataset.said ?? "")) return;
    banner.dataset.said = said;
    const signIn = trouble?.signIn ? [" ", make("a", { href: location.href, target: "_blank" }, word("openSignIn"))] : [];
    banner.replaceChildren(said, ...signIn);
    if (said) document.body.append(banner);
    else banner.remove();
    if (said) banner.showPopover(); // above an open dialog too
  }

  carecast.persist = async (name, send, values) => {
    /** @type {Call} */
    const call = { ...calls.get(name), outdated: false, values };
    const isNewest = () => calls.get(name) === call;
    calls.set(name, call);
    asked = values ?? asked;
    if (values && [...typedIn].every(isAsked)) changedAt = -Infinity;
    const timer = setTimeout(() => {
      call.overdue = true;
      showStatus();
    }, PATIENCE_MS);
    const hanging = setTimeout(() => {
      call.hangs = true;
      showStatus();
    }, HANGING_MS);
    let reply = null;
    for (let failures = 0; ; failures++) {
      reply = await send();
      const trouble = await carecast.troubleWith(reply);
      if (trouble) reply = null;
      if (!isNewest() || !trouble) break;
      call.trouble = trouble;
      showStatus();
      if (!trouble.passes) return null;
      if (!(await carecast.serverBack(failures, isNewest))) break;
    }
    [timer, hanging].forEach(clearTimeout);
    if (!isNewest()) return values ? null : reply;
    if (values && call.outdated) return null; // the next call takes its place
    calls.delete(name);
    showStatus();
    return reply;
  };

  carecast.noteShown = (isValid) => {
    invalid = !isValid;
    if (isValid) {
      // What was refused meanwhile would now work.
      const refusal = document.querySelector("#messages > .bad");
      if (wasStuck || refusal?.firstChild?.textContent === word("notCurrent")) refusal?.remove();
      wasStuck = false;
    }
    showStatus();
  };

  /** @param {Element} [control] */
  function changed(control) {
    if (!isUnasked()) typedIn.clear();
    if (control instanceof HTMLInputElement && control.type === "text") typedIn.add(control);
    changedAt = performance.now();
  }

  carecast.noteChange = () => {
    changed();
    for (const call of calls.values()) call.outdated = true;
  };
  document.addEventListener("input", ({ target }) => {
    if (target instanceof Element && target.closest("main .controls") && !target.matches("[type=file]")) changed(target);
  }, true);

  carecast.settled = async () => {
    const end = performance.now() + SETTLING_MS;
    await carecast.until(() => !isUnderWay() || performance.now() > end);
    return !isUnderWay();
  };

  carecast.requireValid = () => {
    // `guarded` tries the action again if the results arrive soon.
    if (isUnderWay()) throw Object.assign(new Refusal(word("notCurrent")), { settles: carecast.settled() });
    if (forResults().length || document.querySelector(".page.behind")) throw new Refusal(word("notCurrent"));
    if (invalid) throw new Refusal(word("correctFirst"));
  };

  // A refusal of a dialog's file ends with the dialog.
  document.addEventListener("close", () => {
    for (const [name, { trouble, values }] of calls) if (trouble && !trouble.passes && !values) calls.delete(name);
    showStatus();
  }, true);
  // Only an answer brings a change into the link. Without one, it is kept as a refused change is.
  document.addEventListener("page-ending", () => {
    if (forResults().length) document.dispatchEvent(new CustomEvent("settings-refused", { detail: asked }));
  });
  document.addEventListener("page-leaving", () => {
    calls.clear();
    [invalid, wasStuck, changedAt] = [false, false, -Infinity];
    showStatus();
  });
})();
