import { Component } from 'beanwire/decorators';
import type { QuoteService } from '../QuoteService.js';

@Component()
export class QuoteController {
  constructor(private readonly quotes: QuoteService) {}

  quote(zone: string, grams: number): string {
    return `${this.quotes.quote(zone, grams)}\n`;
  }

  refuse(error: RangeError): string {
    return `${error.message}\n`;
  }
}
