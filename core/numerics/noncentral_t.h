#pragma once

namespace ss {

/// P((Z + shift)/S ≤ t), where Z is standard normal and S² is chi-squared over its degrees of freedom.
double noncentralTCdf(double degrees, double shift, double t);

/// The shift at which that has this chance, or NaN.
double noncentralTShift(double degrees, double t, double chance);

}  // namespace ss
