import type { JdbcTemplate } from 'beanwire/data';
import { Service, Transactional } from 'beanwire/decorators';
import type { QuoteService } from './QuoteService.js';

/** Puts parcels on the van of their zone. */
@Service()
export class BookingService {
  constructor(
    private readonly jdbc: JdbcTemplate,
    private readonly quotes: QuoteService,
  ) {}

  /** Gives the price. If the van has no room, the parcel's row is rolled back. */
  @Transactional()
  async book(zone: string, grams: number): Promise<string> {
    const price = this.quotes.quote(zone, grams);
    await this.jdbc.update('insert into parcels (zone, grams) values (?, ?)', zone, grams);
    const vans = await this.jdbc.update(
      'update vans set room = room - ? where zone = ? and room >= ?',
      grams,
      zone,
      grams,
    );
    if (vans === 0) throw new RangeError(`The van to ${zone} is full`);
    return price;
  }

  async count(): Promise<number> {
    return (await this.jdbc.queryForObject('select count(*) from parcels', Number)) ?? 0;
  }
}
