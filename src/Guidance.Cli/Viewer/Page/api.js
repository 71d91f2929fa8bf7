// Questions and orders to the tool, with the token of the page's address.

const headers = { "X-Guidance-Token": new URLSearchParams(location.search).get("token") ?? "" };

/** @typedef {Record<string, string | number>} Query */

/** @param {string} name @param {Query} query @param {RequestInit} [init] */
async function request(name, query, init) {
  const search = new URLSearchParams(Object.entries(query).map(([key, value]) => [key, String(value)]));
  const response = await fetch(`api/${name}?${search}`, { ...init, headers }).catch(() => {
    throw new Error("guidance has stopped. What is on the page stays, but nothing more can be fetched.");
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

/** @template {keyof Answers} K @param {K} name @param {Query} [query] @returns {Promise<Answers[K]>} */
export const ask = async (name, query = {}) => (await request(name, query)).json();

/** @param {string} name @param {Query} [query] */
export const askNumbers = async (name, query = {}) => new Float64Array(await (await request(name, query)).arrayBuffer());

/** @template {keyof Answers} K @param {K} name @param {object} body @returns {Promise<Answers[K]>} */
export const order = async (name, body) => (await request(name, {}, { method: "POST", body: JSON.stringify(body) })).json();
