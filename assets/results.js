// Asks for a page's results. Dash only tells when the controls change, since each of its steps visits the whole page.
// See server/routes/results.py.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  /** @typedef {{ screen: string, values: Record<string, unknown>, changed: string[] }} Question */
  /** @type {Question | null} the newest, with what has changed since the last answer */
  let asked = null;
  /** @type {Question | null} the one that the charts in view answer */
  let shown = null;
  /** @type {Question | null} the one whose opened charts are on their way */
  let completing = null;
  /** @type {{ body: string, reply: Promise<Response | null> } | null} */
  let ahead = null;

  const cards = () => [...document.querySelectorAll("main .chart")];
  // A presentation steps through all charts.
  const isFolded = (/** @type {Element} */ card) => Boolean(card.closest("details:not([open])")) && !document.body.matches(".presenting");
  carecast.awaitedCharts = () => cards().filter((card) => card.matches(".left-out") && !isFolded(card));

  /** @param {Question} question */
  const bodyOf = (question, leftOut = cards().filter(isFolded)) => JSON.stringify({ ...question, folded: leftOut.map(({ id }) => id) });
  /** @param {string} body */
  const post = (body) => carecast.attempt(carecast.url("/results"), { method: "POST", body, headers: { "Content-Type": "application/json" } });

  /**
   * Null if the request is refused for good, or a newer one has taken its place.
   * @param {string} name
   * @param {string} body
   * @param {Values} [values]
   */
  async function viewFor(name, body, values) {
    let view = /** @type {View | null} */ (null);
    const send = async () => {
      const pending = ahead?.body === body ? ahead.reply : post(body);
      ahead = null;
      const reply = await pending;
      view = reply?.ok ? await reply.json().catch(() => null) : null;
      return reply;
    };
    return (await carecast.persist(name, send, values)) && view;
  }

  carecast.askForResults = () => {
    const { inputs_list: inputs, outputs_list: output, triggered } = dash.callback_context;
    const values = new Map(inputs.map(({ id, property, value }) => [`${id}`, { [property]: value ?? null }]));
    const changed = triggered.map(({ prop_id }) => prop_id.replace(/\.\w*$/, "")).filter(Boolean);
    const question = (asked = {
      screen: `${output.id}`,
      values: Object.fromEntries(inputs.map(({ id, value }) => [id, value ?? null])),
      changed: [...new Set([...(asked?.changed ?? []), ...changed])],
    });
    viewFor(question.screen, bodyOf(question), values).then((view) => {
      if (!view) return;
      asked = { ...question, changed: [] };
      if (Object.keys(view.charts).length) shown = asked;
      carecast.show(view, values);
      carecast.askForOpened();
    });
    return dash.no_update;
  };

  // The server starts while Dash takes its steps. The reply is used only if they lead to this very question.
  carecast.askAhead = (id, value) => {
    if (!asked || asked.changed.length || !(id in asked.values)) return;
    const body = bodyOf({ ...asked, values: { ...asked.values, [id]: value }, changed: [id] });
    ahead = { body, reply: post(body) };
  };
  document.addEventListener("change", ({ target }) => target instanceof HTMLSelectElement && carecast.askAhead(target.id, target.value), true);

  carecast.askForOpened = async () => {
    const [question, awaited] = [shown, carecast.awaitedCharts()];
    if (!question || question === completing || !awaited.length) return;
    completing = question;
    const view = await viewFor("opened charts", bodyOf(question, cards().filter((card) => !awaited.includes(card))));
    if (question !== shown) return;
    completing = null;
    if (!view) return;
    for (const card of awaited) {
      const figure = view.charts[card.id]; // these settings may have no such chart
      card.classList.remove("left-out");
      if (figure) carecast.showChart(card, figure);
    }
    document.dispatchEvent(new Event("charts-added"));
    await carecast.askForOpened();
  };
  document.addEventListener("toggle", () => carecast.askForOpened(), true);
  document.addEventListener("page-leaving", () => ([asked, shown, ahead] = [null, null, null]));
})();
