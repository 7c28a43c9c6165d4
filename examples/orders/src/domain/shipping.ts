export class Shipping {
  feeCents = 0;
  freeFromCents = 0;

  costFor(goodsCents: number): number {
    return goodsCents >= this.freeFromCents ? 0 : this.feeCents;
  }
}
