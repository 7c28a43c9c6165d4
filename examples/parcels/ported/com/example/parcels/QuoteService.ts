import { Service, Value } from 'beanwire/decorators';
import type { Tariff } from './Tariff.js';

@Service()
export class QuoteService {
  @Value('${parcels.max.grams}') maxGrams!: number;

  constructor(private readonly tariff: Tariff) {}

  quote(zone: string, grams: number): string {
    if (!Number.isInteger(grams) || grams < 1 || grams > this.maxGrams) {
      throw new RangeError(`A parcel weighs from 1 to ${this.maxGrams} grams`);
    }
    return `${(this.tariff.price(zone, grams) / 100).toFixed(2)} EUR`;
  }
}
