// The browser's half of components/kit/model_choice.py: a list of models, and controls for the covariates.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  const { make } = carecast;
  const PAUSE_MS = 350;

  // Fills `place` for the setting `id`, whose text is `value`, and calls `write` with each new text.
  carecast.modelControls = (place, id, models, value, write) => {
    const [chosen, ...pairs] = value.split(";");
    const model = models.find((each) => each.id === chosen) ?? models[0];
    const values = new Map(pairs.map((pair) => pair.split("=").map(decodeURIComponent)));
    const text = () => [model.id, ...[...values].map((pair) => pair.map(encodeURIComponent).join("="))].join(";");
    const option = (value, label = value) => make("option", { value }, label);
    let timer;

    const list = make("select", { id: `${id}-list`, className: "form-select", ariaLabel: carecast.word("model") },
      ...models.map((each) => option(each.id, each.name)));
    list.value = model.id;
    list.onchange = () => {
      write(list.value);
      carecast.modelControls(place, id, models, list.value, write);
      place.firstChild.focus();
    };
    const fields = model.fields.map(({ name, label, options, labels, usual, hint }, index) => {
      const control = options.length
        ? make("select", { className: "form-select" }, ...options.map((each, at) => option(each, labels[at])))
        : make("input", { className: "form-control", autocomplete: "off" });
      Object.assign(control, { id: `${id}-${index}`, value: values.get(name) ?? usual });
      control.oninput = () => {
        values.set(name, control.value);
        clearTimeout(timer);
        timer = setTimeout(() => control.isConnected && write(text()), options.length ? 0 : PAUSE_MS);
      };
      return make("div", { className: "field covariate" }, make("label", { htmlFor: control.id }, label), control, hint && make("small", {}, hint));
    });
    place.replaceChildren(list, ...fields);
    queueMicrotask(() => {
      for (const key of ["profile", "gender", "age"]) {
        const field = document.getElementById(id.replace(/model$/, key))?.closest(".field");
        if (field) field.hidden = model.ignores.includes(key);
      }
      // Single levels are offered where the model has them. Safari shows hidden options.
      for (const each of document.getElementById(id.replace(/model$/, "state"))?.options ?? []) {
        if (each.value > 0) each.hidden = each.disabled = !model.byLevel && !each.selected;
      }
    });
  };

  function fill(place, text) {
    const id = place.dataset.for;
    const write = (value) => dash.set_props(id, { value });
    carecast.modelControls(place, id, JSON.parse(place.dataset.models), text, write);
  }

  document.addEventListener("settings-replaced", ({ detail: { values } }) => {
    for (const place of document.querySelectorAll("[data-models]")) {
      const { value } = values.get(place.dataset.for);
      if (value !== document.getElementById(place.dataset.for).value) fill(place, value);
    }
  });

  document.addEventListener("results-shown", () => {
    for (const place of document.querySelectorAll("[data-models]:empty")) {
      fill(place, document.getElementById(place.dataset.for).value);
    }
  });
})();
