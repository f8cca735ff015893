// JupyterLab ignores the `alt` in a PNG's metadata. HTML could carry it, but a notebook would then
// hold each figure twice, since a PDF needs the PNG.
//
// This is a module federation container, written by hand so that a build needs no Node.js.
(() => {
  const PNG = "image/png";
  let shared;

  // The read-outs need nothing of JupyterLab, so the exported pages run the same file.
  const readOuts = document.createElement("script");
  readOuts.src = new URL("read-outs.js", document.currentScript.src);
  document.head.append(readOuts);

  const plugin = ({ IRenderMimeRegistry, RenderedImage, imageRendererFactory }) => {
    class DescribedImage extends RenderedImage {
      constructor(options) {
        super(options);
        // A playground leaves its last picture in the notebook. A kernel could not, after a reload.
        this.node.addEventListener("penaltylab-picture", ({ detail: { png, ...metadata } }) =>
          this.shown.setData({
            data: { [PNG]: png, "text/plain": metadata.alt },
            metadata: { [PNG]: metadata },
          }));
      }

      async render(model) {
        this.shown = model;
        await super.render(model);
        const alt = model.metadata[PNG]?.alt;
        if (typeof alt === "string") this.node.querySelector("img")?.setAttribute("alt", alt);
      }
    }
    const createRenderer = options => new DescribedImage(options);
    return {
      id: "penaltylab:alt-text",
      autoStart: true,
      requires: [IRenderMimeRegistry],
      activate: (_, registry) =>
        registry.addFactory({ ...imageRendererFactory, mimeTypes: [PNG], createRenderer }),
    };
  };

  (window._JUPYTERLAB ??= {}).penaltylab = {
    init(scope) {
      shared = scope;
    },
    async get() {
      const [rendermime] = Object.values(shared["@jupyterlab/rendermime"]);
      const load = await rendermime.get();
      return () => ({ __esModule: true, default: plugin(load()) });
    },
  };
})();
