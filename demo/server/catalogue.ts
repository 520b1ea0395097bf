import type { Product } from '../shared/model';
import { Refusal } from './http';

const teas: [name: string, kind: string, price: number, colour: string, description: string][] = [
  ['Assam Breakfast', 'Black tea', 850, '#a4452c', 'Malty and strong enough for milk.'],
  ['Earl Grey', 'Black tea', 925, '#4a5d8f', 'Ceylon leaves scented with bergamot.'],
  ['Smoked Lapsang', 'Black tea', 1100, '#5c4a42', 'Dried over a pinewood fire.'],
  ['Green Sencha', 'Green tea', 1250, '#4f8a4b', 'Steamed, grassy and bright.'],
  ['Green Jasmine', 'Green tea', 1400, '#2f8577', 'Rolled pearls layered with blossom.'],
  ['Thé à la menthe', 'Green tea', 775, '#7a9a35', 'Gunpowder leaves with spearmint.'],
  ['Rooibos & Honey', 'Herbal tea', 690, '#c97a22', 'Sweet, round and free of caffeine.'],
  ['Silver Needle', 'White tea', 2400, '#7f8792', 'The first buds of spring.'],
];

const soldOut = ['Silver Needle'];

const simplify = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();

const products: Product[] = teas.map(([name, kind, price, colour, description]) => ({
  slug: simplify(name).replace(/\W+/g, '-'),
  name,
  kind,
  description,
  price,
  colour,
  inStock: !soldOut.includes(name),
}));

export function searchProducts(query: string): Product[] {
  return products.filter(({ name, kind }) => simplify(`${name} ${kind}`).includes(simplify(query)));
}

export function productBySlug(slug: string): Product {
  const product = products.find((candidate) => candidate.slug === slug);
  if (!product) throw new Refusal(404, 'We do not sell that.');
  return product;
}
