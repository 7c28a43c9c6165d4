import { Component } from 'beanwire/decorators';
import type { BookingService } from '../BookingService.js';
import type { QuoteService } from '../QuoteService.js';

@Component()
export class QuoteController {
  constructor(
    private readonly quotes: QuoteService,
    private readonly bookings: BookingService,
  ) {}

  quote(zone: string, grams: number): string {
    return `${this.quotes.quote(zone, grams)}\n`;
  }

  async book(zone: string, grams: number): Promise<string> {
    return `Booked for ${await this.bookings.book(zone, grams)}\n`;
  }

  async count(): Promise<string> {
    return `${await this.bookings.count()} booked\n`;
  }

  refuse(error: RangeError): string {
    return `${error.message}\n`;
  }
}
