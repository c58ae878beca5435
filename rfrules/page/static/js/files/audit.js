export const openAudit = () => {};
export const reopenAudit = async () => false;
