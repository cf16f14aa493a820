// Two short cuts past Dash, which visits every component of a page at each of its many steps around a request.
// Where one does not apply, Dash's own way gives the same result a moment later.
(() => {
  const { carecast } = window.dash_clientside;
  const LONGEST_FRAME_MS = 100; // a hidden tab paints nothing
  /** @typedef {(body: string) => Promise<Response | null>} Send */
  /** @type {{ body: string, send: Send } | undefined} the page's last request for results */
  let last;
  /** @type {{ inputs: string, reply: Promise<Response | null> } | undefined} */
  let ahead;

  carecast.askAhead = (id, value) => {
    if (!last) return;
    /** @type {{ inputs: { id: string, value?: unknown }[] }} */
    const request = JSON.parse(last.body);
    const input = request.inputs.find((each) => each.id === id);
    if (!input || input.value === value) return;
    input.value = value;
    ahead = { inputs: JSON.stringify(request.inputs), reply: last.send(JSON.stringify(request)) };
  };
  document.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLSelectElement) carecast.askAhead(target.id, target.value);
  }, true);
  document.addEventListener("page-leaving", () => (last = ahead = undefined));

  carecast.askOnce = (body, send) => {
    const sent = ahead?.inputs === JSON.stringify(JSON.parse(body).inputs) && ahead.reply;
    [last, ahead] = [{ body, send }, undefined];
    return sent || send(body);
  };

  carecast.showFirst = async (reply, isCurrent) => {
    const answer = await reply.clone().json();
    const [store] = Object.values(answer.response);
    // Only Dash knows whether a value that the server replaces is still the newest.
    if (!isCurrent() || Object.values(store.data.props).some((props) => "value" in props)) return reply;
    carecast.show(store.data);
    await new Promise((resolve) => {
      requestAnimationFrame(() => setTimeout(resolve));
      setTimeout(resolve, LONGEST_FRAME_MS);
    });
    store.data = null;
    return Response.json(answer);
  };
})();
