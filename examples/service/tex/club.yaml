name: Wheel & Sprocket Club
town: Utrecht
