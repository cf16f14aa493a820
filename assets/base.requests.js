// Asks the server, and says why when no good reply comes: the server is down, or a proxy is in the way.
(() => {
  const { carecast } = window.dash_clientside;
  const { Refusal, word } = carecast;
  const LONGEST_PAUSE_MS = 4000;
  const PASSING = [404, 408, 429]; // beside 5xx, the statuses that a proxy gives for a while
  const browserFetch = window.fetch.bind(window);

  carecast.send = (url, { language = document.documentElement.lang, ...options } = {}) => {
    const headers = new Headers(options.headers);
    headers.set("X-Carecast-Language", language); // see server/language.py
    return browserFetch(url, { ...options, headers });
  };

  // The one place that steps between Dash and the server. Dash's hooks can neither add a header to a request nor
  // send it again, and Dash waits for ever if its layout or its list of callbacks is lost.
  window.fetch = (url, options = {}) => {
    const route = carecast.pathOf(new URL(`${url}`, location.href));
    if (["/_dash-layout", "/_dash-dependencies"].includes(route)) return carecast.sendForStart(() => carecast.send(url, options));
    if (route !== "/_dash-update-component") return browserFetch(url, options);
    // If it never passes, the reply tells Dash to change nothing.
    return carecast.persist(JSON.parse(`${options.body}`).output, () => carecast.attempt(url, options)).then((reply) => reply ?? new Response(null, { status: 204 }));
  };

  /**
   * @param {Response | null} reply
   * @param {boolean} isPage whether HTML is what was asked for, and not a proxy's sign-in form
   * @returns {Promise<Trouble | null>}
   */
  carecast.troubleWith = async (reply, isPage = false) => {
    if (!reply) return { text: word("noServer"), passes: true };
    const { ok, status, type, headers } = reply;
    const isForm = ok && !isPage && headers.get("Content-Type")?.startsWith("text/html") && status !== 204;
    if (ok && !isForm) return null;
    const ours = status === 401 ? null : await reply.json().catch(() => null);
    if (typeof ours?.error === "string" && status < 500) return { text: ours.error, passes: false };
    if (isForm || type === "opaqueredirect" || [401, 403, 407].includes(status)) {
      return { text: word("signIn"), passes: true, signIn: true };
    }
    const key = status === 413 ? "tooLarge" : status > 501 ? "noGateway" : "serverFault";
    return { text: word(key).replace("{code}", `${status}`), passes: status >= 500 || PASSING.includes(status) };
  };

  carecast.attempt = async (url, options) => {
    try {
      const reply = await carecast.send(url, { redirect: "manual", ...options });
      await reply.clone().arrayBuffer();
      return reply;
    } catch {
      return null;
    }
  };

  carecast.request = async (route, options = {}) => {
    const isPage = options.method === "HEAD";
    const reply = await carecast.attempt(carecast.url(route), { ...(isPage && { redirect: "follow" }), ...options });
    const trouble = await carecast.troubleWith(reply, isPage);
    if (trouble || !reply) throw new Refusal(trouble?.text);
    return reply;
  };

  // It asks only for the server's health meanwhile, since the request that failed may hold a large file.
  carecast.serverBack = async (failures, isWanted) => {
    for (let pause = 500 * 2 ** failures; isWanted(); pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      await new Promise((resolve) => setTimeout(resolve, Math.min(pause, 8 * LONGEST_PAUSE_MS)));
      if (isWanted() && (await carecast.request("/health").catch(() => null))) break;
    }
    return isWanted();
  };
})();
