// The browser's half of components/form.py and components/screen.py. Text is only ever set as text.
(() => {
  const dash = (window.dash_clientside ??= {});
  const carecast = (dash.carecast ??= {});

  carecast.show = (view) => {
    if (!view) return;
    showStatus(view);
    showTexts(view.texts);
    setProps(view.props);
    for (const [id, figure] of Object.entries(view.charts)) {
      carecast.showChart(document.getElementById(id), figure);
    }
  };

  const lastProps = new Map();

  function setProps(byId) {
    for (const [id, props] of Object.entries(byId)) {
      const text = JSON.stringify(props);
      if ("value" in props || lastProps.get(id) !== text) dash.set_props(id, props);
      lastProps.set(id, text);
    }
  }

  function showTexts(texts) {
    for (const [id, text] of Object.entries(texts)) {
      const element = document.getElementById(id);
      if (Array.isArray(text)) {
        const item = (textContent) => Object.assign(document.createElement("li"), { textContent });
        element?.replaceChildren(...text.map(item));
      } else if (element && element.textContent !== text) {
        element.textContent = text;
      }
    }
  }

  function showStatus(status) {
    for (const message of document.querySelectorAll(".problem")) {
      const control = document.getElementById(message.id.replace(/-problem$/, ""));
      const problem = status.problems[control.id] ?? "";
      if (message.textContent === problem) continue;
      message.textContent = problem;
      control.setAttribute("aria-invalid", Boolean(problem));
      control.setAttribute("aria-describedby", message.id);
      if (problem) control.closest("details")?.setAttribute("open", "");
    }
    const valid = !Object.keys(status.problems).length;
    document.querySelector("main").classList.toggle("invalid", !valid);
    if ("query" in status) history.replaceState(history.state, "", location.pathname + (status.query && `?${status.query}`));
    for (const link of document.querySelectorAll(".top nav a")) {
      if (link.pathname === location.pathname) link.setAttribute("aria-current", "page");
    }
  }

  carecast.followSlider = (typed, slid) => {
    if (dash.callback_context.triggered_id.endsWith("-slider")) return [String(slid), dash.no_update];
    const value = Number.parseFloat(String(typed).replace(",", "."));
    return [dash.no_update, Number.isFinite(value) ? value : dash.no_update];
  };
})();
