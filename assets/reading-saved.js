// Corrections that are saved for the next file: the offer to use them, and the form that keeps them.
(() => {
  const { carecast } = window.dash_clientside;
  const { Refusal, make, button, download } = carecast;

  /** @param {object} content */
  const asBlob = (content) => new Blob([JSON.stringify(content, null, 2)], { type: "application/json" });

  /**
   * Gives what came of it in words, since a dialog covers the page's messages.
   * @param {"save" | "remove"} action
   * @param {object} content
   * @returns {Promise<{ text?: string, error?: string }>}
   */
  async function send(action, content) {
    try {
      return await (await carecast.post(`/corrections/${action}`, asBlob(content))).json();
    } catch (error) {
      if (error instanceof Refusal) return { error: error.message };
      throw error;
    }
  }

  /**
   * @param {ReadingView} view
   * @param {ReadFile["offers"][number]} offer
   */
  function offerOf({ said, correct }, { id, file, answers }) {
    const line = make("div", { className: "offer", role: "status" });
    const remove = async () => {
      const { error } = await send("remove", { id });
      const undo = button(said("undo"), async () => (await send("save", file)).error ?? show());
      line.replaceChildren(make("span", {}, error ?? said("removed")), ...(error ? [] : [undo]));
    };
    const use = button(said("use"), () => correct(answers), "action primary");
    const show = () => line.replaceChildren(make("span", {}, said("offer", file.name)), use, button(said("remove"), (event) => event.detail < 2 && remove()));
    show();
    return line;
  }

  /**
   * @param {ReadingView} view
   * @param {CorrectionsFile} kept
   */
  function keepingOf({ state, said }, kept) {
    const box = make("input", { className: "form-control", value: state.name ?? "", maxLength: 80, placeholder: said("name"), ariaLabel: said("name"), autocomplete: "off" });
    box.oninput = () => (state.name = box.value);
    const file = () => ({ ...kept, name: box.value.trim() });
    const result = make("small", { role: "status" }, said("keepHint"));
    const tools = [make("button", { className: "action" }, said("save")), button(said("download"), () => download(asBlob(file()), `corrections ${file().name}`, "json"))];
    const form = make("form", { className: "keep" }, make("strong", {}, said("keep")), box, ...tools, result);
    form.onsubmit = async (event) => {
      event.preventDefault();
      const { text, error } = await send("save", file());
      Object.assign(result, { textContent: error ?? text, className: error ? "bad" : "good" });
    };
    return form;
  }

  carecast.savedCorrections = (view) => ({
    offers: view.file.offers.map((offer) => offerOf(view, offer)),
    keeping: view.file.kept ? [keepingOf(view, view.file.kept)] : [],
  });
})();
