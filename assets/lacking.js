// The browser's half of pages/parts/lacking.py. Once the file is there, the same link opens again.
(() => {
  const { carecast } = window.dash_clientside;
  const { Refusal, make, onClick, guarded } = carecast;

  carecast.startLacking = (keys) => {
    carecast.markPage();
    carecast.keepLink(keys);
  };

  carecast.tryAgain = async (text) => {
    await carecast.openAddress("link");
    if (text) carecast.say(text, { lasting: true });
  };

  /** @param {File} chosen */
  async function load(chosen) {
    const file = await new Promise((resolve) => {
      const reader = Object.assign(new FileReader(), { onload: () => resolve(reader.result) });
      reader.readAsDataURL(chosen.slice(0, 10 ** 7));
    });
    const body = new Blob([JSON.stringify({ file })], { type: "application/json" });
    const { error, text } = await (await carecast.post("/fit/models", body)).json();
    if (error) throw new Refusal(error);
    await carecast.tryAgain(text);
  }

  onClick("#lacking-load", () => {
    const chooser = make("input", { type: "file", accept: ".json,application/json" });
    chooser.onchange = guarded(() => chooser.files?.[0] && load(chooser.files[0]));
    chooser.click();
  });
})();
