// Puts claims, numbered equations and glossary terms at the head of the search's results.
// PLACES is written by _sphinx/finder.py. Sphinx's own search drops numbers, and sees no maths.
(() => {
  const KINDS = {
    fig: "figures?|figs?",
    table: "tables?|tab",
    thm: "theorems?|thm",
    prop: "propositions?|prop",
    sec: "sections?|sec|§",
    eq: "equations?|formula|eqn?s?",
  };
  const NUMBER = "\\d+(?:\\.\\d+)*";
  const NAMED = Object.entries(KINDS).map(([kind, names]) => `(?<${kind}>${names})`).join("|");
  const LABEL = new RegExp(
    `(?:(?<![a-z])(?:${NAMED})\\.?\\s*\\(?|\\()(?<first>${NUMBER})\\)?` +
      `(?:\\s*(?:to|–|-)\\s*\\((?<last>${NUMBER})\\))?`,
    "g",
  );
  // What the full text of the book calls things that a reader may know by another name.
  const SYNONYMS = { r0: "reproduction number", nullcline: "isocline", nullclines: "isoclines" };

  /** Lower case, with R₀ and $\mathcal R_0$ both as r0. */
  const plain = (text) =>
    text.normalize("NFKC").toLowerCase().replace(/\\math\w+\s*|[$_{}\\]/g, "");
  const wordsOf = (text) =>
    (plain(text).match(/[\p{L}\d]+/gu) ?? []).map((word) => word.replace(/(?<=\w{3})s$/, ""));

  /** The labels in some text, such as "fig 4.7", with each one that a range of equations covers. */
  function labelsOf(text) {
    return [...plain(text).matchAll(LABEL)].flatMap(({ groups }) => {
      const kind = Object.keys(KINDS).find((each) => groups[each]) ?? "eq";
      const stem = groups.first.replace(/\d+$/, "");
      const ends = [groups.first, groups.last ?? groups.first];
      const [from, to] = ends.map((end) => Number(end.match(/\d+$/)[0]));
      const length = Math.min(Math.max(to - from, 0), 50) + 1;
      return Array.from({ length }, (_, k) => `${kind} ${stem}${from + k}`);
    });
  }

  /** How well a place answers to a label: by its name, then its title or index, then its words. */
  function byLabel(place, wanted) {
    const name = place.id.split(":")[1] ?? "";
    const [whole, own] = [labelsOf(name), labelsOf(`${place.title} ${place.labels}`)];
    const has = (labels) => labels.some((label) => wanted.includes(label));
    if (has(whole)) return name.includes("-") ? 4 : 5;
    if (has(own)) return name ? 3 : 2;
    return has(labelsOf(place.text)) ? 1 : 0;
  }

  function byWords(place, wanted) {
    const within = (text) => wanted.every((word) => wordsOf(text).includes(word));
    if (!within(place.title)) return 0;
    const exact = wordsOf(place.title).length === wanted.length;
    return place.id ? 3 : exact ? 2 : 1;
  }

  function find(query) {
    const named = PLACES.filter(({ id }) => id && id.toLowerCase() === query.trim().toLowerCase());
    if (named.length) return named;
    const papers = new Set(PLACES.map(({ id }) => id.split(":")[0]).filter(Boolean));
    const asked = wordsOf(query).map((word) => (word === "thesi" ? "nakakawa" : word));
    const paper = asked.find((word) => papers.has(word));
    const bare = plain(query).match(new RegExp(`(?:^|\\s)(${NUMBER})\\s*$`))?.[1];
    let labels = labelsOf(query);
    if (!labels.length && bare) labels = Object.keys(KINDS).map((kind) => `${kind} ${bare}`);
    const words = asked.filter((word) => word !== paper);
    if (!labels.length && !words.length) return [];
    return PLACES.filter(({ id }) => !paper || id.startsWith(`${paper}:`))
      .map((place) => [labels.length ? byLabel(place, labels) : byWords(place, words), place])
      .filter(([score]) => score)
      .sort(([a], [b]) => b - a)
      .map(([, place]) => place);
  }

  const asText = (text) => Object.assign(document.createElement("p"), { textContent: text }).innerHTML;
  const fullText = Search._performSearch;
  Search._performSearch = (query, ...terms) => {
    const synonym = SYNONYMS[plain(query).trim()];
    const pages = synonym ? fullText(...Search._parseQuery(synonym)) : fullText(query, ...terms);
    const places = find(query);
    if (synonym) places.push(...find(synonym).filter((place) => !places.includes(place)));
    places.sort((a, b) => !a.id - !b.id); // claims before the glossary
    const listed = new Set(places.map(({ page, anchor }) => `${page}#${anchor}`));
    const results = places.map(({ page, anchor, title, about }) => {
      return [page, asText(title.replaceAll("$", "")), `#${anchor}`, asText(about), 1000, page];
    });
    const others = pages.filter(([page, , anchor]) => !listed.has(page + anchor));
    return [...others, ...results.reverse()]; // Sphinx shows the last first
  };
})();
