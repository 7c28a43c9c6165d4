/** What a parcel costs: a base price, and a rate for each kilogram begun. */
export class Tariff {
  centsPerKilogram!: Map<string, number>;

  constructor(private readonly baseCents: number) {}

  check(): void {
    if (this.centsPerKilogram.size === 0) throw new Error('The tariff has no zones');
  }

  price(zone: string, grams: number): number {
    const rate = this.centsPerKilogram.get(zone);
    if (rate === undefined) throw new RangeError(`We do not deliver to ${zone}`);
    return this.baseCents + rate * Math.ceil(grams / 1000);
  }
}
