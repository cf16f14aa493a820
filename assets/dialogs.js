// Dialogs, and the browser's half of components/kit/upload.py.
(() => {
  document.addEventListener("click", ({ target }) => {
    const { opens, closes } = target.closest("[data-opens], [data-closes]")?.dataset ?? {};
    if (opens) document.getElementById(opens).showModal();
    if (closes) document.getElementById(closes).close();
  });

  function checkSize({ target, dataTransfer }) {
    const zone = target.closest?.(".upload");
    const file = (dataTransfer ?? target).files?.[0];
    if (!zone || !file) return;
    const refused = file.size > Number(zone.dataset.limit);
    zone.classList.toggle("refused", refused);
    zone.querySelector(".chosen-file").textContent = file.name;
    zone.closest("dialog")?.classList.add("with-file");
    // Forget the file before, so that it cannot be saved in the belief that it is this one.
    if (refused) window.dash_clientside.set_props(zone.dataset.upload, { contents: null });
  }
  document.addEventListener("change", checkSize, true);
  document.addEventListener("drop", checkSize, true);
})();
