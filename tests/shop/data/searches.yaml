- term: black
  finds: [Assam Breakfast, Earl Grey, Smoked Lapsang]
- term: THÉ
  finds: [Thé à la menthe]
- term: '& honey'
  finds: [Rooibos & Honey]
