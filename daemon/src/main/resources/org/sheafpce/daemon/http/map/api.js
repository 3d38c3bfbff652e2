// Reads the API. The token lives in this tab alone, and travels only in a header.

export class Unauthorized extends Error {}

export const hasToken = () => sessionStorage.getItem("token") !== null;

export const useToken = (token) => sessionStorage.setItem("token", token.trim());

/** One document; null if there is no such thing. */
export async function get(path, query = {}) {
  const response = await fetch(`api/v1/${path}?${new URLSearchParams(query)}`, {
    headers: { Authorization: `Bearer ${sessionStorage.getItem("token")}` },
    signal: AbortSignal.timeout(30_000),
  });
  if (response.status === 401) throw new Unauthorized();
  if (response.status === 404) return null;
  const document = await response.json();
  if (!response.ok) throw new Error(document.message);
  return document;
}

/** Every page of a list. */
export async function getAll(list) {
  const pages = [];
  for (let offset = 0; offset !== undefined; offset = pages.at(-1).next_offset) {
    pages.push(await get(list, { offset, limit: 10_000 }));
  }
  return pages.flatMap((page) => page[list]);
}
