// The browser's half of server/jobs.py.
(() => {
  const { carecast } = window.dash_clientside;

  // Posts `body`, and gives the reply's lines of JSON as they come.
  carecast.events = async function* (route, body, signal) {
    const headers = { "Content-Type": "application/json" };
    const reply = await carecast.send(carecast.url(route), { method: "POST", headers, body: JSON.stringify(body), signal, redirect: "manual" });
    const trouble = await carecast.troubleWith(reply);
    if (trouble) throw Object.assign(new carecast.Refusal(trouble.text), { trouble });
    const reader = reply.body.pipeThrough(new TextDecoderStream()).getReader();
    for (let rest = "", part; !(part = await reader.read()).done; ) {
      const lines = (rest + part.value).split("\n");
      rest = lines.pop();
      for (const line of lines) yield JSON.parse(line);
    }
  };

  document.addEventListener("page-leaving", () => document.querySelectorAll(".job").forEach((panel) => panel.stop?.abort()));

  // Runs a job in the panel `id`, in place of the one before. Gives its result, or nothing.
  carecast.job = async (id, route, body) => {
    const panel = document.getElementById(id);
    const [bar, text, cancel] = panel.children;
    const show = ({ state, text: words = "", done = null }) => {
      panel.dataset.state = state;
      if (text.textContent !== words) text.textContent = words;
      if (done === null) bar.removeAttribute("value");
      else bar.value = done;
    };
    panel.stop?.abort();
    const stop = (panel.stop = new AbortController());
    cancel.onclick = () => {
      stop.abort();
      show({ state: "cancelled", text: carecast.word("cancelled") });
    };
    for (let failures = 0; ; failures++) {
      let trouble = await carecast.troubleWith(null);
      show({ state: "running" });
      try {
        for await (const event of carecast.events(route, body, stop.signal)) {
          show(event);
          if (event.state !== "running") return event.result;
        }
      } catch (error) {
        // It was cancelled, or the connection broke.
        trouble = error.trouble ?? trouble;
      }
      if (stop.signal.aborted) return;
      show({ state: "failed", text: trouble.passes ? `${trouble.text} ${carecast.word("retrying")}` : trouble.text });
      if (!trouble.passes || !(await carecast.serverBack(failures, () => !stop.signal.aborted))) return;
    }
  };
})();
