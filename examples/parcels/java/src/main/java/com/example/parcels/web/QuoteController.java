package com.example.parcels.web;

import com.example.parcels.BookingService;
import com.example.parcels.QuoteService;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class QuoteController {
    private final QuoteService quotes;
    private final BookingService bookings;

    @Autowired
    public QuoteController(QuoteService quotes, BookingService bookings) {
        this.quotes = quotes;
        this.bookings = bookings;
    }

    @GetMapping("/quote")
    public String quote(@RequestParam("zone") String zone, @RequestParam("grams") int grams) {
        return quotes.quote(zone, grams) + "\n";
    }

    @PostMapping("/parcels")
    public String book(@RequestParam("zone") String zone, @RequestParam("grams") int grams) {
        return "Booked for " + bookings.book(zone, grams) + "\n";
    }

    @GetMapping("/parcels")
    public String count() {
        return bookings.count() + " booked\n";
    }

    @ExceptionHandler(IllegalArgumentException.class)
    @ResponseStatus(HttpStatus.BAD_REQUEST)
    public String refuse(IllegalArgumentException error) {
        return error.getMessage() + "\n";
    }
}
