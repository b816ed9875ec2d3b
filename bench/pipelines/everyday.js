// What an application does with its arrays, as chains and again as hand loops.
// Limits grow with the array and searches end late or never, so that each reads most of its items.

export const chains = (from) => ({
  sumOfEvenSquares: ({ numbers }) =>
    from(numbers)
      .filter((n) => n % 2 === 0)
      .map((n) => n * n)
      .reduce((sum, square) => sum + square, 0),
  toFahrenheit: ({ readings }) =>
    from(readings)
      .map((celsius) => celsius * 1.8 + 32)
      .toArray(),
  peakAfterWarmUp: ({ readings }) =>
    from(readings)
      .drop(2)
      .map((reading) => Math.abs(reading))
      .reduce((peak, reading) => Math.max(peak, reading), 0),
  histogram({ numbers }) {
    const counts = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    from(numbers)
      .map((n) => Math.floor(n / 1000))
      .forEach((bucket) => {
        counts[bucket]++;
      });
    return counts;
  },
  revenue: ({ orders }) =>
    from(orders)
      .filter((order) => order.isPaid)
      .map((order) => order.price * order.quantity)
      .reduce((total, amount) => total + amount, 0),
  largeSales: ({ orders }) =>
    from(orders)
      .filter((order) => order.quantity > 1)
      .map((order) => ({ id: order.id, total: order.price * order.quantity }))
      .filter((sale) => sale.total > 100)
      .map((sale) => sale.id)
      .toArray(),
  longTags: ({ orders }) =>
    from(orders)
      .flatMap((order) => order.tags)
      .filter((tag) => tag.length > 4)
      .toArray(),
  areUnpaidOrdersValid: ({ orders }) =>
    from(orders)
      .filter((order) => !order.isPaid)
      .every((order) => order.price > 0 && order.quantity > 0),
  pageOfNames: ({ users }) =>
    from(users)
      .filter((user) => user.isActive)
      .drop(users.length / 10)
      .take(users.length / 2)
      .map((user) => user.name)
      .toArray(),
  findAdult({ users }) {
    const wanted = users[users.length - 2].id;
    return from(users)
      .filter((user) => user.age >= 18)
      .find((user) => user.id === wanted);
  },
  countByCountry({ users }) {
    const counts = {};
    from(users)
      .filter((user) => user.age < 65)
      .map((user) => user.country)
      .forEach((country) => {
        counts[country] = (counts[country] ?? 0) + 1;
      });
    return counts;
  },
  lettersInLongWords: ({ words }) =>
    from(words)
      .filter((word) => word.length > 3)
      .reduce((letters, word) => letters + word.length, 0),
  mentionsPassword: ({ words }) =>
    from(words)
      .map((word) => word.toLowerCase())
      .some((word) => word === 'password'),
  parsedFields: ({ fields }) =>
    from(fields)
      .map((field) => field.trim())
      .filter((field) => field !== '')
      .map((field) => Number(field))
      .toArray(),
});

export const loops = {
  sumOfEvenSquares({ numbers }) {
    let sum = 0;
    for (const n of numbers) if (n % 2 === 0) sum += n * n;
    return sum;
  },
  toFahrenheit({ readings }) {
    const converted = [];
    for (const celsius of readings) converted.push(celsius * 1.8 + 32);
    return converted;
  },
  peakAfterWarmUp({ readings }) {
    let peak = 0;
    for (let i = 2; i < readings.length; i++) peak = Math.max(peak, Math.abs(readings[i]));
    return peak;
  },
  histogram({ numbers }) {
    const counts = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    for (const n of numbers) counts[Math.floor(n / 1000)]++;
    return counts;
  },
  revenue({ orders }) {
    let total = 0;
    for (const order of orders) if (order.isPaid) total += order.price * order.quantity;
    return total;
  },
  largeSales({ orders }) {
    const ids = [];
    for (const order of orders) {
      if (order.quantity > 1 && order.price * order.quantity > 100) ids.push(order.id);
    }
    return ids;
  },
  longTags({ orders }) {
    const tags = [];
    for (const order of orders) {
      for (const tag of order.tags) if (tag.length > 4) tags.push(tag);
    }
    return tags;
  },
  areUnpaidOrdersValid({ orders }) {
    for (const order of orders) {
      if (!order.isPaid && !(order.price > 0 && order.quantity > 0)) return false;
    }
    return true;
  },
  pageOfNames({ users }) {
    const names = [];
    let toSkip = users.length / 10;
    for (const user of users) {
      if (!user.isActive) continue;
      if (toSkip > 0) toSkip--;
      else names.push(user.name);
      if (names.length === users.length / 2) break;
    }
    return names;
  },
  findAdult({ users }) {
    const wanted = users[users.length - 2].id;
    for (const user of users) if (user.age >= 18 && user.id === wanted) return user;
    return undefined;
  },
  countByCountry({ users }) {
    const counts = {};
    for (const { age, country } of users) {
      if (age < 65) counts[country] = (counts[country] ?? 0) + 1;
    }
    return counts;
  },
  lettersInLongWords({ words }) {
    let letters = 0;
    for (const word of words) if (word.length > 3) letters += word.length;
    return letters;
  },
  mentionsPassword({ words }) {
    for (const word of words) if (word.toLowerCase() === 'password') return true;
    return false;
  },
  parsedFields({ fields }) {
    const parsed = [];
    for (const field of fields) {
      const trimmed = field.trim();
      if (trimmed !== '') parsed.push(Number(trimmed));
    }
    return parsed;
  },
};
