// The list of saved models and populations, where each can be renamed or removed.
(() => {
  const { carecast } = window.dash_clientside;
  const { Refusal, make, button, word, guarded, say } = carecast;

  /**
   * @param {SavedItem} item
   * @param {"rename" | "remove"} action
   * @param {string} [name]
   */
  async function change({ kind, id }, action, name) {
    const body = new Blob([JSON.stringify({ name })], { type: "application/json" });
    const { error, text, saved } = await (await carecast.post(`/fit/${kind}/${id}/${action}`, body)).json();
    if (error) throw new Refusal(error);
    carecast.listSaved(saved);
    say(text);
  }

  /**
   * Puts a small form in the place of a row, until it is sent or cancelled.
   * @param {HTMLElement} row
   * @param {(HTMLElement | string)[]} parts
   * @param {string} confirming
   * @param {() => Promise<void>} action
   */
  function ask(row, parts, confirming, action) {
    const cancel = button(word("cancel"), () => form.replaceWith(row), "action");
    cancel.type = "button";
    const confirm = make("button", { type: "submit", className: "action primary" }, confirming);
    const form = make("form", { className: "saved-model" }, ...parts, confirm, cancel);
    form.onsubmit = (event) => {
      event.preventDefault();
      confirm.disabled = true;
      guarded(() => action().finally(() => (confirm.disabled = false)))();
    };
    row.replaceWith(form);
    (form.querySelector("input") ?? cancel).focus();
  }

  // It puts a model into the page as that was left. Only a link to a whole comparison replaces what is there.
  carecast.savedLink = ([text, href]) => make("a", { href: carecast.url(href), className: href.includes("&") ? "" : "resumes" }, text);

  /** @param {SavedItem} item */
  function rowOf(item) {
    const { name, label = name, about, links, damaged } = item;
    const row = make("div", { className: "saved-model" }, make("strong", {}, label), make("span", {}, about));
    row.classList.toggle("damaged", Boolean(damaged));
    row.append(...links.map(carecast.savedLink));
    if (!item.id) return row;
    const rename = () => {
      const box = make("input", { value: name, maxLength: 80, className: "form-control", ariaLabel: word("name") });
      ask(row, [box], word("rename"), () => change(item, "rename", box.value));
    };
    const remove = () => {
      const warning = [make("strong", {}, label), make("span", {}, word("removeForAll"))];
      ask(row, warning, word("remove"), () => change(item, "remove"));
    };
    if (!damaged) row.append(button(word("rename"), rename));
    row.append(button(word("remove"), remove));
    return row;
  }

  carecast.listSaved = (saved) => document.getElementById("models-list")?.replaceChildren(...saved.map(rowOf));
})();
