package com.example.parcels;

import java.util.Map;

/** What a parcel costs: a base price, and a rate for each kilogram begun. */
public class Tariff {
    private final int baseCents;
    private Map<String, Integer> centsPerKilogram;

    public Tariff(int baseCents) {
        this.baseCents = baseCents;
    }

    public void setCentsPerKilogram(Map<String, Integer> centsPerKilogram) {
        this.centsPerKilogram = centsPerKilogram;
    }

    public void check() {
        if (centsPerKilogram.isEmpty()) {
            throw new IllegalStateException("The tariff has no zones");
        }
    }

    public int price(String zone, int grams) {
        Integer rate = centsPerKilogram.get(zone);
        if (rate == null) {
            throw new IllegalArgumentException("We do not deliver to " + zone);
        }
        return baseCents + rate * (int) Math.ceil(grams / 1000.0);
    }
}
