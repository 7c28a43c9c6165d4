package com.example.parcels;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Puts parcels on the van of their zone. */
@Service
public class BookingService {
    private final JdbcTemplate jdbc;
    private final QuoteService quotes;

    @Autowired
    public BookingService(JdbcTemplate jdbc, QuoteService quotes) {
        this.jdbc = jdbc;
        this.quotes = quotes;
    }

    /** Gives the price. If the van has no room, the parcel's row is rolled back. */
    @Transactional
    public String book(String zone, int grams) {
        String price = quotes.quote(zone, grams);
        jdbc.update("insert into parcels (zone, grams) values (?, ?)", zone, grams);
        int vans = jdbc.update("update vans set room = room - ? where zone = ? and room >= ?", grams, zone, grams);
        if (vans == 0) {
            throw new IllegalArgumentException("The van to " + zone + " is full");
        }
        return price;
    }

    public int count() {
        return jdbc.queryForObject("select count(*) from parcels", Integer.class);
    }
}
