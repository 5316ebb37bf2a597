// Answers the queries of queries.py through the npm package, wherever that runs.

/**
 * @param {typeof import("../../js/index.js")} morphotax
 * @param {string} file
 * @param {string[][]} queries
 */
export async function answers({ load, MorphotaxError }, file, queries) {
  /** @param {() => unknown} work */
  const attempt = async (work) => {
    try {
      return await work();
    } catch (error) {
      if (error instanceof MorphotaxError) return { error: error.message };
      throw error;
    }
  };
  return attempt(async () => {
    const analyzer = await load(file);
    /** @type {Record<string, (...given: string[]) => unknown>} */
    const kinds = {
      // Without options, a word takes a shorter way.
      analyze: (word, fallback) =>
        (fallback ? analyzer.analyze(word, { fallback, best: 4 }) : analyzer.analyze(word).slice(0, 4)).map((each) => ({
          ...each.toJSON(),
          text: each.text,
          weight: each.weight,
        })),
      render: (format, fallback, ...words) => analyzer.render(words, /** @type {"cg"} */ (format), { fallback }),
      generate: (text) => analyzer.generate(text),
      inflect: (lemma, features) => analyzer.inflect(lemma, features),
      paradigm: (lemma, features) => analyzer.paradigm(lemma, features),
    };
    return Promise.all(queries.map(([kind, ...given]) => attempt(() => kinds[kind](...given))));
  });
}
