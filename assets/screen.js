// The browser's half of kit/form.py and kit/screen.py. Text is only ever set as text.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  const { make } = carecast;

  carecast.show = (view, values) => {
    if (!view) return;
    carecast.markPage();
    carecast.restoreView();
    if (view.problems) showStatus(view);
    if (view.problems) carecast.noteShown(!Object.keys(view.problems).length);
    if (view.assumptions.length) carecast.assumptions = view.assumptions;
    makeSliders();
    setProps(view.props);
    for (const [id, figure] of Object.entries(view.charts)) {
      const card = document.getElementById(id);
      card.classList.toggle("left-out", !figure);
      if (figure) carecast.showChart(card, figure);
      else carecast.dropChart(card);
    }
    // The charts come first: Plotly's measuring would lay out new texts too, and a new link keeps the browser busy.
    showTexts(view.texts);
    const step = values && view.query !== undefined && carecast.noteLink(view.query, values);
    moveSliders();
    document.dispatchEvent(new Event("results-shown"));
    if (values && view.query !== undefined) {
      document.dispatchEvent(new CustomEvent("settings-answered", { detail: { shared: view.shared, values, ...step } }));
    } else if (values && Object.keys(view.problems).length) {
      document.dispatchEvent(new CustomEvent("settings-refused", { detail: values }));
    }
  };

  const lastProps = new Map();
  carecast.overruled = new Map(); // the values that the server has replaced, by id
  document.addEventListener("page-leaving", () => {
    lastProps.clear();
    carecast.overruled.clear();
    delete carecast.assumptions;
    delete document.body.dataset.page;
    document.querySelector(".top [aria-current]")?.removeAttribute("aria-current");
    document.querySelector(".top .current")?.classList.remove("current");
  });

  function setProps(byId) {
    for (const [id, all] of Object.entries(byId)) {
      const control = document.getElementById(id);
      // These need no step of Dash.
      const isPlain = ([name]) => control && /^(placeholder$|href$|hidden$|data-)/.test(name);
      for (const [name, value] of Object.entries(all).filter(isPlain)) {
        if (name === "hidden") control.hidden = value;
        else if (control.getAttribute(name) !== value) control.setAttribute(name, value);
      }
      const props = Object.fromEntries(Object.entries(all).filter((each) => !isPlain(each)));
      const text = JSON.stringify(props);
      if (text === "{}") continue;
      if ("value" in props) carecast.overruled.set(id, { was: control.value, is: props.value });
      if (id.endsWith("-slider")) Object.assign(control, props);
      else if ("value" in props || lastProps.get(id) !== text) dash.set_props(id, props);
      lastProps.set(id, text);
    }
  }

  function showTexts(texts) {
    for (const [id, text] of Object.entries(texts)) {
      const element = document.getElementById(id);
      if (Array.isArray(text)) {
        const isSame = element?.children.length === text.length && text.every((line, at) => element.children[at].textContent === line);
        if (!isSame) element?.replaceChildren(...text.map((line) => make("li", {}, line)));
      } else if (element && element.textContent !== text) {
        const parts = text.split(/(\S*\d–\d\S*)/);
        element.replaceChildren(...parts.map((part, at) => (at % 2 ? make("span", { className: "range" }, part) : part)));
      }
    }
  }

  function showStatus(status) {
    let shownProblem;
    for (const message of document.querySelectorAll(".problem")) {
      const control = document.getElementById(message.id.replace(/-problem$/, ""));
      const problem = status.problems[control.id] ?? "";
      if (message.textContent === problem) continue;
      message.textContent = problem;
      control.setAttribute("aria-invalid", Boolean(problem));
      control.setAttribute("aria-describedby", message.id);
      for (let fold = control; problem && (fold = fold.parentNode.closest("details")); ) fold.open = true;
      if (problem && innerWidth > 820) shownProblem ??= message;
    }
    // A setting that needs correcting shows on every tab.
    for (const part of document.querySelectorAll(".controls [class*=off-]")) {
      part.classList.toggle("faulty", Boolean(part.querySelector(".problem:not(:empty)")));
    }
    shownProblem?.scrollIntoView({ block: "nearest" });
  }

  carecast.markPage = () => {
    if (document.body.dataset.page) return;
    document.body.dataset.page = carecast.pathOf();
    for (const link of document.querySelectorAll(".top nav a")) {
      link.ariaCurrent = carecast.pathOf(link) === document.body.dataset.page ? "page" : null;
    }
    for (const menu of document.querySelectorAll(".top nav .menu")) {
      menu.classList.toggle("current", Boolean(menu.querySelector("[aria-current]")));
    }
    document.dispatchEvent(new Event("page-shown"));
  };

  function makeSliders() {
    for (const place of document.querySelectorAll("[data-slider]:empty")) {
      const id = place.dataset.for;
      const slider = make("input", { id: `${id}-slider`, type: "range" });
      place.append(Object.assign(slider, JSON.parse(place.dataset.slider)));
      slider.oninput = () => {
        const value = (+slider.value).toLocaleString(`${document.documentElement.lang}-CH`, { useGrouping: false });
        carecast.askAhead(id, value);
        dash.set_props(id, { value });
      };
    }
  }

  function moveSliders() {
    for (const place of document.querySelectorAll("[data-slider]")) {
      // The link has the number in the box's own unit, whatever unit was typed.
      const stated = new URLSearchParams(location.search).get(place.dataset.for.replace(/^\w+-/, ""));
      const typed = Number.parseFloat(stated ?? document.getElementById(place.dataset.for).value.replace(",", "."));
      if (Number.isFinite(typed) && !place.matches(":active")) place.firstChild.value = typed;
    }
  }
})();
