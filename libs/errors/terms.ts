/** Only where the name itself does not read well. */
export const ENGLISH_TERMS: Record<string, string> = {
  'half-yearly': 'Half-yearly',
  'group-half-yearly': 'Group, half-yearly',
  'group-monthly': 'Group, monthly',
  'take-over': 'Take-over',
  'mid-year': 'Mid-year',
  'year-end': 'Year-end',
  net: 'Net premium',
  minimumValueTopUp: 'Top-up to the minimum value',
  mortalityCost: 'Cost of mortality',
  'source:capital': 'Cost of capital',
  'change:premium': 'Receive a premium',
  'change:loan': 'Make a loan',
  'change:repayment': 'Repay the loan',
  'change:reinstatement': 'Reinstate',
  'change:refund': 'Refund suspense',
  'change:paid-up': 'Make paid-up',
  'change:extended-term': 'Change to extended term',
  'change:parties': 'Change owner or beneficiary',
  'change:death': 'Record a death',
  'change:annuitisation': 'Start the annuity',
  'change:alteration': 'Change mode or terms',
  'change:correction': 'Correct the issue data',
  'change:cancellation': 'Cancel from the start',
  'change:owed-refund': 'Pay a refund that is due',
  'change:owed-recovery': 'Recover an amount owed',
  'change:rider-addition': 'Add a rider',
  'change:rider-removal': 'Drop a rider',
  'change:hospital': 'Claim for hospital or surgery',
  'change:waiver': 'Waive the premiums',
  'change:waiver-end': 'End the waiver',
  'change:living-needs': 'Claim living needs',
  'change:severe-disability': 'Claim for severe disability',
  'change:commutation': 'Commute the income',
  'change:dividend-option': 'Choose a dividend option',
  'change:dividend-withdrawal': 'Withdraw dividends',
  main: 'Main cover',
  additions: 'Paid-up additions',
  'family-income:sumAssured': 'Monthly income',
  'medical:sumAssured': 'Daily benefit',
  'amount:advanced': 'Benefit paid early',
  'amount:earlyInterest': 'Interest deducted',
  'amount:earlyPremiums': 'Premiums deducted',
  'amount:deferred': 'To be paid monthly',
  'amount:toPremiums': 'Set against premiums',
  'amount:toAdditions': 'Spent on additions',
  held: 'Dividends held',
  accumulated: 'Dividends accumulated',
  surgeries: 'Surgeries in the stay',
  'option:premium': 'Against premiums',
  'option:additions': 'Paid-up additions',
  'cooling-off': 'Cooling-off',
  'non-disclosure': 'Non-disclosure',
  'change:reversal': 'Reverse a transaction',
  'sale:deciding': 'Seller to decide',
  'import:checked': 'Checked, not applied',
  'faults-found': 'Checked, with errors',
  'note:bad': 'Error',
  'note:warning': 'Warning',
};

/** Each group is `name 訳` pairs, separated by commas or lines. */
const GROUPS = {
  policy: `
    policyNumber 証券番号, product 商品, productVersion 商品バージョン, plan 保険種類, currency 通貨, status 状態
    insured 被保険者, insuredName 被保険者名, owner 契約者, beneficiary 受取人, sex 性別, male 男性, female 女性
    birthDate 生年月日, issueDate 契約日, issueAge 契約年齢, age 年齢, sumAssured 保険金額, premium 保険料
    termYears 保険期間, payingYears 払込期間, premiumMode 払方, paidToDate 次回払込期日, graceEndsOn 猶予期間満了日
    filed-table 認可表, premium-rates 保険料率, cash-values 解約返戻金, deathBenefitAtLeast 死亡保険金の下限, nonforfeiture 不没収価格の最低基準, premiums-paid 既払込保険料, cash-value 解約返戻金
    substandard 特別条件, extraPerThousand 特別保険料率, mortalityRating 死亡指数, reducedBenefit 保険金削減割合, extraPremium 特別保険料, filedRate 認可料率との差
    rateClass 料率区分, channel 販売チャネル, renewalGuarantee 更新保証, renewedOn 更新日, endedOn 消滅日
    suspense 仮受金, loan 契約者貸付, loanPrincipal 貸付元金, loanInterest 貸付利息, pureEndowment 生存保険金
    extendedTermEndsOn 延長満了日, accountValue 積立金, creditedRate 積立利率, units 口数, fund ファンド, indexRate 指標金利
    guaranteeFees 保証費用累計, highestValue ラチェット保証額, annuityStartDate 年金開始日, annuityPayment 年金支払額
    termToAge 満期年齢, payingToAge 払込満了年齢, termUnit 保険期間区分, payingUnit 払込期間区分
    result 入金結果, debitResult 振替結果, returnReason 不能理由, note:warning 警告, note:not-collected 振替不能
    date 日付, amount 金額, reference 照会番号, effectiveDate 効力発生日, accountingMonth 計上月, version 版
    administration 管理区分, administered 本システムで管理, mirrored 他システムの写し, month 月, row 行
    table 死亡率表, factor-table 係数表, selection 選択係数, yield-curve イールドカーブ, unit-price 基準価額, provider 買取会社, broker 仲介業者`,
  plans: `
    term 定期保険, endowment 養老保険, whole-life 終身保険, fixed-annuity 定額年金, variable-annuity 変額年金
    decreasing-term 逓減定期保険, family-income 収入保障保険, medical 医療保険
    guaranteedMonths 最低支払保証期間（月数）, claimCosts 予定給付日数, forLife 終身型, hospitalClaims 入院・手術給付金
    annual 年払, half-yearly 半年払, quarterly 3か月払, monthly 月払, weekly 週払, single 一時払
    group-half-yearly 団体半年払, group-monthly 団体月払, last-birthday 満年齢, nearest-birthday 保険年齢
    ageBasis 年齢方式, mid-year 年央, year-end 年末, deathTiming 死亡保険金の支払時期, mortality 死亡率
    acquisitionPerSum 新契約費（対保険金）, acquisitionPerPremium 新契約費（対保険料）, acquisitionPerFirstYear 新契約費（対初年度保険料）
    maintenancePerSum 維持費（払込中）, paidUpMaintenancePerSum 維持費（払込満了後）, maintenancePerReserve 維持費（対責任準備金）
    netPremiumMarkup 付加率（対純保険料）, net 純保険料, acquisition 新契約費, maintenance 維持費, collection 集金費
    waiver 払込免除, monthlySurcharge 月払割増, modeAdjustment 払方調整`,
  statuses: `
    in-force 有効, in-grace 猶予期間中, paid-up 払済保険, extended-term 延長定期保険, annuity 年金支払中
    lapsed 失効, surrendered 解約, died 死亡, matured 満期, expired 満了, pending 予約中, refused 不成立, cancelled 取消済
    applied 反映済, closing 締め処理中, closed 締め済, waiting 待機中, running 計算中, completed 計算完了, approved 承認済
    failed 失敗, up 正常, degraded 一部障害, down 停止, reading 読込中, applying 反映中, checked 検証済（未反映）
    import:refused 取込不可, import:cancelled 中止, faults-found 検証でエラーあり, quote:open 受諾待ち, quote:expired 期限切れ, accepted 支払処理中, paid 支払済, reversed 取消
    bidding 入札中, deciding 売主検討中, awarded 落札, transferred 名義変更済, final 確定, unsold 不成立, unpaid 代金未払
    rescinded 撤回, open 受付中, listing:closed 受付終了, won 落札, resold 転売済
    note:bad エラー, note:ended 消滅契約, note:ignored 対象外, note:absent ファイルになし
    import:policies 契約, payments 入金, take-over 管理移行, product-move 商品バージョン変更, terminal 末期, chronic 慢性`,
  roles: `
    role:admin 管理者, role:actuary アクチュアリー, role:operator 事務担当, role:auditor 監査, role:seller 売主, role:bidder 入札者
    service:pricing 商品・料率, service:policy 契約管理, service:surrender 解約, service:reserving 責任準備金, service:settlement 保険買取`,
  transactions: `
    issued 新契約, imported 取込, updated 取込更新, migrated 移行, premium-due 保険料未納, premium-received 保険料入金
    premium-applied 保険料充当, premium-lent 自動振替貸付, suspense-refunded 仮受金返金, reinstated 復活, loan-made 貸付
    loan-repaid 貸付返済, loan-interest-added 利息繰入, sum-reduced 減額, withdrawn 一部引出, funds-switched スイッチング
    made-paid-up 払済保険へ変更, term-extended 延長定期保険へ変更, converted 転換, parties-changed 名義変更, death-claimed 死亡保険金支払
    renewed 更新, rate-reset 積立利率更改, guarantee-marked 保証額判定, annuitised 年金開始, annuity-paid 年金支払
    sold 売却, sale-finalised 売却確定, sale-undone 売却取消, death-notified 死亡通知, corrected 訂正
    change:premium 保険料入金, change:loan 契約者貸付, change:repayment 貸付返済, change:reinstatement 復活, change:refund 仮受金返金
    change:paid-up 払済保険へ変更, change:extended-term 延長定期保険へ変更, change:parties 名義変更, change:death 死亡
    change:annuitisation 年金開始, change:reversal 取引の取消, change:surrender 解約, change:reduction 減額
    change:withdrawal 一部引出, change:switch スイッチング, change:conversion 転換, change:issue 新契約
    lent 貸付額, received 受取額, amount:applied 充当額, principal 元金, amount:interest 利息, benefit 保険金, payout 支払額
    loanRepaid 貸付精算, refunded 返金, inSuspense 仮受金計上, due 未納額, credit 転換価格, payment 年金額, amount:fund 年金原資
    savedByGuarantee 更新保証による軽減, guarantee 保証料, refund 返金額, toRecover 回収額`,
  ledger: `
    debit 借方, ledger:credit 貸方, cash 現預金, premium-income 保険料収入, policy-loans 保険約款貸付, loan-interest-income 貸付利息収入
    death-benefits 死亡保険金, maturity-benefits 満期保険金, surrender-benefits 解約返戻金, annuity-benefits 年金
    corrections 訂正勘定, refunds-due 未払返金, amounts-to-recover 未収金, opening-balances 開始残高
    change-in-reserves 責任準備金繰入額, premium-reserve 保険料積立金, separate-account-reserve 特別勘定責任準備金
    unearned-premium 未経過保険料, contingency-reserve 危険準備金`,
  values: `
    reserve 責任準備金, cashValue 解約返戻金, surrenderValue 解約返戻金, surrenderCharge 解約控除, marketValueAdjustment 市場価格調整
    withheld 低解約返戻金による減額, unearnedPremium 未経過保険料, writtenOff 貸付超過分の免除, premiumsPaid 払込保険料累計
    minimumValue 最低解約返戻金, minimumValueRate 最低解約返戻金の利率, minimumValueTopUp 最低解約返戻金による加算
    freeAmount 無料引出額, limitedTo 調整額の限度
    paidUpSum 払済保険金額, deathBenefit 死亡保険金, maturityBenefit 満期保険金, zillmerReserve チルメル式責任準備金`,
  valuation: `
    policies 件数, premiumReserve 保険料積立金, contingencyReserve 危険準備金, separateAccount 特別勘定, generalAccount 一般勘定
    deathGuaranteeReserve 最低死亡保証の責任準備金, livingGuaranteeReserve 生存保証の責任準備金, basisReserve 基礎率による積立金
    opening 月初残高, changeOfBasis 基礎率変更, newBusiness 新契約, transfersIn 移行・取込, premiums 保険料, interest 利息
    mortalityCost 危険保険料, assumedLapses 予定解約, annuityPayments 年金支払, deaths 死亡, surrenders 解約, lapses 失効
    maturities 満期, policyChanges 契約変更, marketMoves 市場変動, cashValueFloor 解約返戻金下限, unexplained その他差額
    movement:closing 月末残高, surrenderGain 解約益, strain 標準責任準備金の積増額, basis 計算基礎, method 積立方式
    elapsedMonths 経過月数, policyYear 保険年度, benefits 給付現価, premiumAnnuity 保険料の年金現価, valuationPremium 評価用純保険料
    reserveAtStart 年始の積立金率, reserveAtEnd 年末の積立金率, reservePerSum 積立金率, yearsLeft 残存年数
    paymentsMade 支払済回数, annuityFactor 年金現価率, net-level 平準純保険料式, Zillmer チルメル式, account-value 積立金
    annuity-in-payment 年金支払中, CARVM CARVM`,
  calculators: `
    netPremium 純保険料, grossPremium 営業保険料, modalPremiums 払方別保険料, annualBase 年払基準, monthlyBase 月払基準, years 年度別
    year 年度, warnings 注意, npv 正味現在価値, irr 内部収益率, margin 利益率, breakEvenYear 損益分岐年度, costOfCapital 資本コスト
    acquisitionCost 新契約費, recoveryYear 回収年度, scenarios シナリオ, name 名称, inForce 残存率, expenses 事業費
    reserveIncrease 責任準備金繰入, profit 利益, capitalReleased 資本の解放, assetShare アセットシェア, signature プロフィット・シグネチャー
    trialPremium 仮の保険料, breakEvenPremium 損益分岐保険料, prices 価格別, price 価格, sales 販売量, earnings 収益
    uncoupledPrice 価格（非連動）, coupledPrice 価格（連動）, deathRate 死亡率, upProbability 上昇確率, guaranteeCost 保証コスト
    sensitivities 感応度, input 入力, value 値, change 変化, comparison 比較, breakEvenLevel 損益分岐水準, profits 利益, level 水準
    withoutCap 上限なし, withCap 上限あり, actualDeaths 実際死亡数, expectedDeaths 予定死亡数, makeham メーカム, a a, b b, c c
    ages 年齢別, exposure 経過契約数, crude 粗死亡率, adjusted 補整後, smoothed 平滑化後, law 法則による率, rate 率, groups 区分
    latest 直近, projected 将来推計, improvement 改善率, base 基準, improved 改善後, variance 分散, entropyBits エントロピー（ビット）
    ranking 順位, factor 要因, withinVariance 級内分散, betweenVariance 級間分散, gainBits 情報利得（ビット）, chiSquare カイ二乗
    degreesOfFreedom 自由度, varianceRank 分散の順位, gainRank 情報利得の順位, levels 水準別, claims 支払件数, averageCost 平均コスト
    baseCost 基準コスト, relativities 料率較差, relativity 較差, cells セル, actualCost 実績コスト, fittedCost 推定コスト
    relativeCost 相対コスト, adjustmentRate 調整率, adjustment 調整額, charge 解約控除, baseReserve 基本の責任準備金
    duration 経過年数, survival 生存率, deathBenefits 死亡給付, survivorBenefits 生存給付, presentValue 現価, election 選択
    greatest 最大, yearsWithDeathGuarantee 年度別（最低死亡保証込み）, unrounded 端数処理前, weight 重み, referenceRate 参照金利
    quantiles 分位点, months 月数, logLikelihood 対数尤度, lognormalLogLikelihood 対数尤度（対数正規）, regimes レジーム, mean 平均
    deviation 標準偏差, switchProbability 遷移確率, index 番号`,
  standardReserve: `
    baseRate 基準利率, trigger 改定の乖離幅, volatility ボラティリティ, livingBenefits 生存給付
    level-premium 平準払等, single-premium-whole-life 一時払終身, single-premium-endowment 一時払養老・年金
    single-premium-usd 米ドル建一時払, standard-guarantee 最低保証の標準的方式, remainingMonths 残存月数
    monthsToAnniversary 契約応当日までの月数
    guaranteeBenefits 最低保証の給付現価, guaranteeFeesToCome 最低保証の保険料現価
    unreservedGuarantees 最低保証の責任準備金がない件数`,
  capital: `
    cteLevel CTE水準, startingAssets 期初資産, totalAssetRequirement 総資産必要額, standardError 標準誤差, reserveHeld 積立済責任準備金
    capital 必要資本, assetAdequacy 資産十分性, required 必要額, additionalReserve 追加責任準備金, calibration キャリブレーション
    passes 適合, points 検証点, printed 基準値, simulated 試行値, gap 差, tolerance 許容差, worstPaths 最悪の経路, scenario シナリオ
    surplus 剰余, equity 株式, requirement 必要額, deficiency 不足額, worstYear 最悪年度, scenarioMethod シナリオ法
    factorMethod 係数法, worstScenario 最悪シナリオ`,
  corrections: `
    alteration 払込方法・期間の変更, altered 払込方法・期間の変更, correction 契約内容の訂正, issue-corrected 契約内容の訂正
    cancellation 契約の取消, reason 理由, cooling-off クーリング・オフ, issued-in-error 誤った契約の成立, non-disclosure 告知義務違反
    repriced 再計算, receipt-owed-back 返金を要する入金, owed-refund 未払返金の支払, owed-refunded 未払返金の支払
    owed-recovery 未収金の回収, owed-recovered 未収金の回収, owed-written-off 未収金の償却, written-off 貸倒損失
    owedBack 要返金額, note:owed-back 要返金, premiumDifference 保険料の差額, reserveDifference 責任準備金の差額
    note:moved 変更, note:dropped 適用されない異動, note:not-moved 対象外
    unearnedPremiumDifference 未経過保険料の差額, neverReceived 未入金, unpaidPremiums 未払込保険料, premiumsBefore 移管前の払込保険料`,
  riders: `
    rider 特約, riders 特約, cover 保障, covers 保障, main 主契約, additions 買増保険, paidUpAdditions 買増保険, totalPremium 合計保険料
    family-income:sumAssured 年金月額, medical:sumAssured 入院給付金日額, hospital-claimed:benefit 給付金
    riderSumAssured 特約保険金額, addedOn 中途付加日, hospitalDaysPaid 通算支払日数, livingNeedsPaid リビング・ニーズ支払済額, benefit-paid 保険金支払済
    rider-addition 特約の中途付加, rider-removal 特約の解約, hospital 入院・手術, waiver-end 払込免除の終了, living-needs リビング・ニーズ
    severe-disability 高度障害, commutation 年金の一括支払, dividend-option 配当金支払方法の変更, dividend-withdrawal 積立配当金の引出
    change:rider-addition 特約の中途付加, change:rider-removal 特約の解約, change:hospital 入院・手術給付金の請求, change:waiver 保険料の払込免除
    change:waiver-end 払込免除の終了, change:living-needs リビング・ニーズの請求, change:severe-disability 高度障害保険金の請求
    change:commutation 年金の一括支払, change:dividend-option 配当金支払方法の変更, change:dividend-withdrawal 積立配当金の引出
    rider-added 特約の中途付加, rider-dropped 特約の解約, rider-renewed 特約の更新, rider-ended 特約の満了, riders-lapsed 特約の失効
    hospital-claimed 給付金支払, waiver-granted 払込免除の開始, waiver-ended 払込免除の終了, premium-waived 保険料の免除
    living-needs-paid リビング・ニーズ支払, disability-claimed 高度障害保険金支払, income-paid 収入保障年金の支払, income-commuted 年金の一括支払
    dividend-allotted 配当金の割当, dividends-withdrawn 積立配当金の引出, dividend-option-changed 配当金支払方法の変更
    hospital-benefits 給付金, waived-premiums 払込免除保険料, income-payable 未払収入保障年金, dividends 配当金
    dividends-accumulated 積立配当金, interest-credited 支払利息, dividend-scale 配当率, loan-rate 貸付利率
    hospitalBenefit 入院給付金, surgeryBenefit 手術給付金, waived 免除額, deferred 年金で支払う額, advanced 指定保険金額
    unpaidOverStayLimit 1入院の限度超過による不支給額, unpaidOverLifetimeLimit 通算限度の超過による不支給額
    earlyInterest 利息相当額, earlyPremiums 保険料相当額, admittedOn 入院日, cause 原因, surgeries 入院中の手術, outpatientSurgeries 外来手術
    dividend 配当金, dividendInterest 配当金の利息, held 割当済の配当金, accumulated 積立配当金, toPremiums 保険料への充当, toAdditions 買増への充当
    shortfall 配当金の不足額, sumAdded 買増保険金額, paidUpAddition 買増保険金額, expense 事業費, dividendReserve 積立配当金, dividendOption 配当金支払方法
    option:cash 現金, option:premium 保険料と相殺, option:accumulate 積立, option:additions 保険金買増`,
  extracts: `
    coverType 主特区分, mainPremium 主契約保険料, loanRate 貸付利率, dividendsAccumulated 積立配当金, dividendsAsOf 積立配当金計算日
    dividendRate 配当積立利率, dividendsHeld 割当済配当金, waiverFrom 払込免除開始日, hospitalDaysPaid 通算入院日数
    livingNeedsPaid リビング・ニーズ支払額, oldPremium 旧システムの保険料, oldCashValue 旧システムの解約返戻金
    oldReserve 旧システムの責任準備金, oldPremiumReserve 旧システムの保険料積立金`,
  reconciliation: `
    reconciled:summary 概要, reconciled:byProduct 商品別, reconciled:byDuration 経過年数別, reconciled:byCause 原因別
    reconciled:differences 差異一覧, reconciled:notCompared 未照合, reconciled:item 項目, reconciled:value 値
    reconciled:valuation 評価, reconciled:asAt 基準日, reconciled:tolerance 許容差, reconciled:relativeTolerance 許容率
    reconciled:reserveCompared 照合する準備金, reconciled:withUnearnedPremium 保険料積立金と未経過保険料, reconciled:policiesInForce 保有件数, reconciled:policiesThatAgree 一致した契約
    reconciled:policiesThatDiffer 差異のある契約, reconciled:policiesNotCompared 照合していない契約, reconciled:allProducts 全商品, reconciled:allCovers 契約全体
    reconciled:figure 照合項目, reconciled:policyYear 保険年度, reconciled:compared 照合件数, reconciled:differing 差異件数
    reconciled:old 旧システム, reconciled:hoken Hoken, reconciled:difference 差額, reconciled:grossDifference 差額の絶対値の合計
    reconciled:likelyCause 推定原因, reconciled:policy 証券番号, reconciled:reason 理由, reconciled:detail 詳細
    reconciled:reserve 責任準備金`,
  usReserves: `
    CRVM-mean CRVM（平均責任準備金）, CRVM-mid-terminal CRVM（年央）, crvmReserve CRVM責任準備金, deficiencyReserve 保険料不足準備金
    firstYearPremium 初年度純保険料, modifiedPremium 修正純保険料, adjustedPremium 調整保険料, minimumCashValue 最低解約返戻金
    meanReserve 平均責任準備金, meanDeficiency 保険料不足準備金（平均）, midTerminalReserve 年央責任準備金, midTerminalDeficiency 保険料不足準備金（年央）
    deficiencyPerSum 保険料不足準備金率, deferredPremium 繰延・未収保険料, deferred-premiums 繰延・未収保険料, withdraws 無料引出
    renewalGuaranteePrice 更新保証の給付現価, renewalGuaranteePremiums 更新保証の保険料現価, adequacyReserve 資産十分性による追加責任準備金`,
  profitSources: `
    npvAfterTax 税引後の利益現価, irrAfterTax 税引後の内部収益率, marginAfterTax 税引後の利益率, signatureAfterTax 税引後の利益
    profitAfterTax 税引後利益, tax 法人税等, sources 利源別, npvBySource 利源別の利益現価, morbidity 第三分野の危険差, surrender 解約
    source:expense 費差, source:mortality 危険差, source:interest 利差, source:surrender 解約差, source:reserve 責任準備金関係損益
    source:capital 資本コスト, dividends:mortality 危険差配当, dividends:interest 利差配当, dividends:expense 費差配当`,
  projections: `
    presentValues 現在価値, grossPremiumReserve 営業保険料式責任準備金, stresses ストレス, stress ストレス, deathClaims 死亡保険金
    premiumRefunds 未経過保険料の返還, commissions 手数料, netCashFlow 収支, projection 将来収支, id 番号
    cash-flows:claims 保険金等, cash-flows:inForce 保有件数, cash-flows:maturities 満期保険金, cash-flows:surrenders 解約返戻金
    cash-flows:months 月別, cash-flows:policies 契約別`,
  settlements: `
    expectedPrice 期待価格, horizonYears 想定年数, horizonPrice 想定年数による価格, lossProbability 損失確率, multiple 死亡率倍率
    lifeExpectancyMonths 平均余命（月）, yields 利回り, probability 確率, ifLonger 余命が延びた場合, investorPrice 投資家価格
    sellerPrice 売主受取額, providerMargin 買取会社の利ざや, costs 費用, requiredReserveRatio 必要積立比率, medianRatio 比率の中央値
    standardReserve 標準の責任準備金, riskBuffer リスクバッファー, rating 格付, cumulativeDefault 累積デフォルト率, spread スプレッド
    investorYield 投資家の利回り, annualPremium 年間保険料, remainingYears 残存期間, illness 傷病, statutoryMinimum 法定最低価格
    jurisdiction 適用法域, seller 売主, buyer 買主, bidder 入札者, fees 手数料, invested 投資額, realisedYield 実現利回り`,
};

export const JAPANESE_TERMS: Record<string, string> = Object.fromEntries(
  Object.values(GROUPS).flatMap((group) =>
    group
      .trim()
      .split(/[,\n]\s*/)
      .map((pair) => pair.split(' ') as [string, string]),
  ),
);
