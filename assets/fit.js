// The fitting page. A file lives in this window's memory only, and is sent along with each job.
(() => {
  const dash = window.dash_clientside;
  const { carecast } = dash;
  const { Refusal, make, onClick, guarded, download, say } = carecast;
  const PAUSE_MS = 300;
  const byId = (id) => document.getElementById(id);
  const sections = { fit: {}, counts: {} }; // each: source, file, values, sent, guess, fitted, shown, answered, model, timer, title
  const canonical = (values) => JSON.stringify(Object.entries(values ?? {}).sort());

  async function run(name, asked = {}) {
    const section = sections[name];
    clearTimeout(section.timer);
    Object.assign(section, { guess: asked.guess, fitted: asked.fit ?? false, sent: canonical(section.values) });
    // Until the job answers, the results may be those of another file or setup.
    const { classList } = byId(`${name}-job`).closest(".page");
    if (section.shown && (section.shown !== section.source || section.answered !== canonical(section.values))) classList.add("behind");
    const view = await carecast.job(`${name}-job`, `/fit/${name}`, { ...section.source, values: section.values, ...asked });
    if (!view) return false;
    section.shown = section.source;
    classList.remove("behind");
    Object.assign(section, { guess: undefined, answered: canonical(view.values), model: view.model, noModel: view.no_model });
    const others = carecast.assumptions ?? [];
    view.assumptions = name === "fit" ? [view.assumptions[0] ?? [], others[1] ?? []] : [others[0] ?? [], view.assumptions[1] ?? []];
    carecast.show(view);
    const asking = () => document.querySelector(`#${name}-questions .open`)?.scrollIntoView({ block: "nearest" });
    if (asked.fit) byId("records-answer").scrollIntoView({ block: "center" });
    else setTimeout(asking, PAUSE_MS);
    return true;
  }

  // The setup and the description come first, so that they stay if the fit is cancelled.
  async function resume(name) {
    const section = sections[name];
    const { guess, fitted } = section;
    const described = run(name, { guess });
    section.fitted = fitted;
    if ((await described) && fitted) run(name, { fit: true });
  }

  // The file, the example button, then every control of a section.
  carecast.fitInputs = (file, _, ...values) => {
    const { inputs_list: inputs, triggered } = dash.callback_context;
    const [name] = inputs[0].id.split("-");
    const section = sections[name];
    const changed = (key) => triggered.some(({ prop_id: id }) => id.startsWith(`${name}-${key}.`));
    section.values = Object.fromEntries(inputs.slice(2).map(({ id }, at) => [id.slice(name.length + 1), values[at]]));
    if (changed("example") || (changed("file") && file)) {
      section.source = changed("example") ? { example: true } : { file };
      if (changed("example")) byId(`${name}-file-name`).textContent = "";
      run(name, { guess: "file" });
    } else if (section.source) {
      clearTimeout(section.timer);
      section.timer = setTimeout(() => {
        if (canonical(section.values) === section.answered && !byId(`${name}-job`).closest(".behind")) return;
        if (section.fitted && canonical(section.values) === section.sent) return;
        run(name, { fit: section.refit });
        section.refit = false;
      }, PAUSE_MS);
    }
  };
  document.addEventListener("click", ({ target }) => {
    if (target.closest(".refit")) sections.fit.refit = true;
  });
  onClick("#fit-start", () => {
    // A box tells what was typed only after a pause.
    for (const { id, value } of document.querySelectorAll("#fit-steps input.form-control")) sections.fit.values[id.slice("fit-".length)] = value;
    return run("fit", { fit: true });
  });
  document.addEventListener("keydown", ({ key, target }) => {
    if (key === "Enter" && target.matches(".keeping input")) target.parentElement.querySelector(".save-model").click();
  });

  function modelFile({ dataset }) {
    carecast.requireValid();
    const { model, noModel } = sections[dataset.for];
    if (!model) throw new Refusal(noModel);
    return { ...model, name: byId(`${dataset.for}-name`).value.trim() };
  }
  const asBlob = (model) => new Blob([JSON.stringify(model)], { type: "application/json" });

  async function save(blob, use) {
    const file = await new Promise((resolve) => {
      const reader = Object.assign(new FileReader(), { onload: () => resolve(reader.result) });
      reader.readAsDataURL(blob.slice(0, 10 ** 7));
    });
    const body = new Blob([JSON.stringify({ file })], { type: "application/json" });
    const { error, text, links, saved } = await (await carecast.post("/fit/models", body)).json();
    if (error) throw new Refusal(error);
    carecast.listSaved(saved);
    if (use) carecast.choose(...[...new URLSearchParams(links[0][1].split("?")[1])][0]);
    say(use ? `${text} ${carecast.word("inUse")}` : text, { extra: links.map(carecast.savedLink), lasting: true });
  }

  onClick(".save-model", (button) => save(asBlob(modelFile(button)), true));
  onClick(".download-model", (button) => {
    const model = modelFile(button);
    download(asBlob(model), `model ${model.name}`, "json");
  });
  onClick("#models-load", () => {
    const chooser = make("input", { type: "file", accept: ".json,application/json" });
    chooser.onchange = guarded(() => save(chooser.files[0]));
    chooser.click();
  });

  // In another language or on a later visit, each section takes up its file and its setup again.
  document.addEventListener("page-leaving", () => {
    for (const [name, section] of Object.entries(sections)) {
      clearTimeout(section.timer);
      if (["cancelled", "failed"].includes(byId(`${name}-job`)?.dataset.state)) section.fitted = false;
      section.title = byId(`${name}-name`)?.value ?? section.title;
      section.file = byId(`${name}-file-name`)?.textContent ?? section.file;
    }
  });

  carecast.startFitting = (saved) => {
    carecast.markPage();
    carecast.listSaved(saved);
    for (const [name, section] of Object.entries(sections)) {
      const { source, values, title } = section;
      section.answered = canonical(values);
      byId(`${name}-file-name`).textContent = section.file ?? "";
      if (source) resume(name);
      for (const [key, value] of Object.entries({ ...values, name: title ?? "" })) dash.set_props(`${name}-${key}`, { value });
    }
  };
})();
