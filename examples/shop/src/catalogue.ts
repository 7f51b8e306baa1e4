export interface Part {
  id: string;
  price: number;
  [attribute: string]: unknown;
}

export interface Category {
  name: string;
  title: string;
  /** How to word each attribute, with # for its value. */
  labels: Record<string, string>;
  /** The least and the most of its part that a PC takes. */
  quantity?: [number, number];
  /** Whether any number of its parts may be picked, and not exactly one. */
  several?: boolean;
  parts: Part[];
}

export interface Rule {
  label: string;
  text: string;
}

type Table = Omit<Category, 'parts'> & { columns: string[]; rows: unknown[][] };

async function fetchJSON<T>(path: string): Promise<T> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path}: ${response.status} ${response.statusText}`);
  return response.json();
}

export const fetchRules = (): Promise<Rule[]> => fetchJSON('rules.json');

export async function fetchCategories(): Promise<Category[]> {
  const tables = await fetchJSON<Table[]>('catalogue.json');
  return tables.map(({ columns, rows, ...category }) => ({
    ...category,
    parts: rows.map((row) => Object.fromEntries(columns.map((column, i) => [column, row[i]])) as Part),
  }));
}

/** A part's attributes in words. Those that are false or 0 go unsaid. */
export function specsOf({ labels }: Category, part: Part): string[] {
  return Object.entries(labels)
    .filter(([key]) => part[key])
    .map(([key, label]) => label.replace('#', () => [part[key]].flat().join(', ')));
}

/** The parts in whose name, category or attributes each word of the query occurs. */
export function search(category: Category, query: string): Part[] {
  const words = query.toLowerCase().split(/\s+/);
  return category.parts.filter((part) => {
    const text = [part.id, category.title, ...specsOf(category, part)].join(' ').toLowerCase();
    return words.every((word) => text.includes(word));
  });
}
