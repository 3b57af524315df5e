//! The results in Al-Sultan, Hussain and Nizami (1996).

use serde::Serialize;

/// One algorithm's result on one problem.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Reported {
    /// The cost of its cover.
    pub cost: f64,
    /// Its time on a 33 MHz 386.
    pub seconds: f64,
}

/// A line of one of the paper's tables.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PaperResult {
    /// The paper's name for the problem, such as "A.1".
    pub problem: &'static str,
    /// Implicit enumeration, where it finished.
    pub exact: Option<Reported>,
    /// The Lagrangian heuristic.
    pub lagrangian: Reported,
    /// The genetic algorithm.
    pub genetic: Reported,
}

const fn row(
    problem: &'static str,
    exact: Option<[f64; 2]>,
    lagrangian: [f64; 2],
    genetic: [f64; 2],
) -> PaperResult {
    const fn reported([cost, seconds]: [f64; 2]) -> Reported {
        Reported { cost, seconds }
    }
    let exact = if let Some(exact) = exact { Some(reported(exact)) } else { None };
    PaperResult { problem, exact, lagrangian: reported(lagrangian), genetic: reported(genetic) }
}

/// Table 1: the first of ten random problems of each size. The problems were not published.
pub const TABLE_1: [PaperResult; 20] = [
    row("1.1", Some([65.0, 25.1]), [67.0, 6.2], [65.0, 6.2]),
    row("2.1", Some([87.0, 27.2]), [87.0, 6.9], [87.0, 6.9]),
    row("3.1", Some([86.0, 28.4]), [86.0, 7.3], [86.0, 7.3]),
    row("4.1", Some([92.0, 31.2]), [92.0, 8.9], [92.0, 8.9]),
    row("5.1", Some([94.0, 35.6]), [94.0, 9.6], [94.0, 9.5]),
    row("6.1", Some([121.0, 37.8]), [122.0, 10.2], [121.0, 8.6]),
    row("7.1", Some([146.0, 41.3]), [147.0, 11.1], [146.0, 9.3]),
    row("8.1", Some([118.0, 46.5]), [118.0, 11.1], [118.0, 10.2]),
    row("9.1", Some([141.0, 57.3]), [141.0, 11.8], [141.0, 9.8]),
    row("10.1", Some([171.0, 64.4]), [171.0, 12.1], [171.0, 11.2]),
    row("11.1", Some([143.0, 58.9]), [143.0, 14.6], [143.0, 13.3]),
    row("12.1", Some([187.0, 67.8]), [187.0, 16.0], [187.0, 15.4]),
    row("13.1", Some([213.0, 73.2]), [214.0, 18.2], [213.0, 18.2]),
    row("14.1", Some([165.0, 71.1]), [165.0, 18.6], [165.0, 18.5]),
    row("15.1", Some([280.0, 74.5]), [280.0, 18.9], [280.0, 18.7]),
    row("16.1", Some([245.0, 75.2]), [245.0, 20.1], [245.0, 19.6]),
    row("17.1", Some([265.0, 76.9]), [265.0, 20.6], [265.0, 20.5]),
    row("18.1", Some([287.0, 79.3]), [287.0, 21.0], [287.0, 21.0]),
    row("19.1", Some([198.0, 78.9]), [198.0, 22.5], [198.0, 22.5]),
    row("20.1", Some([223.0, 79.6]), [224.0, 22.9], [223.0, 22.7]),
];

/// Table 2: OR-Library's files A.1 to D.5, then T1 to T3, which were not published.
pub const TABLE_2: [PaperResult; 23] = [
    row("A.1", Some([253.0, 312.0]), [255.0, 104.0], [254.0, 63.0]),
    row("A.2", Some([252.0, 322.0]), [256.0, 131.0], [252.0, 67.0]),
    row("A.3", Some([232.0, 369.0]), [234.0, 127.0], [234.0, 64.0]),
    row("A.4", Some([234.0, 355.0]), [235.0, 134.0], [234.0, 76.0]),
    row("A.5", Some([236.0, 371.0]), [237.0, 142.0], [237.0, 73.0]),
    row("B.1", Some([69.0, 348.0]), [70.0, 138.0], [70.0, 71.0]),
    row("B.2", Some([76.0, 398.0]), [77.0, 144.0], [76.0, 69.0]),
    row("B.3", Some([80.0, 377.0]), [80.0, 133.0], [80.0, 79.0]),
    row("B.4", Some([79.0, 387.0]), [80.0, 165.0], [80.0, 94.0]),
    row("B.5", Some([72.0, 397.0]), [72.0, 161.0], [72.0, 98.0]),
    row("C.1", Some([227.0, 434.0]), [230.0, 195.0], [227.0, 121.0]),
    row("C.2", Some([219.0, 421.0]), [223.0, 193.0], [222.0, 119.0]),
    row("C.3", Some([243.0, 465.0]), [251.0, 194.0], [243.0, 125.0]),
    row("C.4", Some([219.0, 461.0]), [224.0, 203.0], [219.0, 129.0]),
    row("C.5", Some([215.0, 443.0]), [217.0, 197.0], [216.0, 132.0]),
    row("D.1", Some([60.0, 473.0]), [61.0, 234.0], [60.0, 196.0]),
    row("D.2", Some([66.0, 462.0]), [68.0, 225.0], [68.0, 178.0]),
    row("D.3", Some([72.0, 512.0]), [75.0, 265.0], [75.0, 192.0]),
    row("D.4", Some([62.0, 523.0]), [64.0, 254.0], [63.0, 235.0]),
    row("D.5", Some([61.0, 498.0]), [62.0, 272.0], [62.0, 243.0]),
    row("T1", None, [64.0, 1059.0], [63.0, 931.0]),
    row("T2", None, [59.0, 2312.0], [57.0, 1978.0]),
    row("T3", None, [73.0, 3564.0], [69.0, 3121.0]),
];
