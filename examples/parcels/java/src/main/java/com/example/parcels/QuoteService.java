package com.example.parcels;

import java.util.Locale;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Service;

@Service
public class QuoteService {
    private final Tariff tariff;

    @Value("${parcels.max.grams}")
    private int maxGrams;

    @Autowired
    public QuoteService(Tariff tariff) {
        this.tariff = tariff;
    }

    public String quote(String zone, int grams) {
        if (grams < 1 || grams > maxGrams) {
            throw new IllegalArgumentException("A parcel weighs from 1 to " + maxGrams + " grams");
        }
        return String.format(Locale.ROOT, "%.2f EUR", tariff.price(zone, grams) / 100.0);
    }
}
